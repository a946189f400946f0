/** The structure of a Gaussian Bayesian network. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.dag;

import org.jspecify.annotations.NullMarked;
