/** Subsets of a fixed size with log-additive rewards. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.sets;

import org.jspecify.annotations.NullMarked;
