/** Bayesian variable selection in a linear model. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.selection;

import org.jspecify.annotations.NullMarked;
