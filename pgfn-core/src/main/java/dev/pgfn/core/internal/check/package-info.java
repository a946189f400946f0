/** Holds a method's gradients against finite differences. */
@NullMarked
package dev.pgfn.core.internal.check;

import org.jspecify.annotations.NullMarked;
