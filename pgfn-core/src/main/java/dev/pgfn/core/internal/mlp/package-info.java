/** The vector engine: the paper's MLP on our own kernels. */
@NullMarked
package dev.pgfn.core.internal.mlp;

import org.jspecify.annotations.NullMarked;
