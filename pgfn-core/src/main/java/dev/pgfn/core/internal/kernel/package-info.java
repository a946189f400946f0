/** The hot loops. The incubating Vector API is used here alone, behind a plain twin. */
@NullMarked
package dev.pgfn.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
