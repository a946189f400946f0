/** Runs a suite as Slurm job arrays. */
@NullMarked
package dev.pgfn.benchmarks.internal.slurm;

import org.jspecify.annotations.NullMarked;
