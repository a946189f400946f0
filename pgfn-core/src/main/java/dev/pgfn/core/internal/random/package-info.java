/** Objects drawn with no policy. */
@NullMarked
package dev.pgfn.core.internal.random;

import org.jspecify.annotations.NullMarked;
