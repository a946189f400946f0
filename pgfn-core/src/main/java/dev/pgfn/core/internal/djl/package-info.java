/** The engines pytorch and mxnet. DJL is used here, and by users' own blocks, and nowhere else. */
@NullMarked
package dev.pgfn.core.internal.djl;

import org.jspecify.annotations.NullMarked;
