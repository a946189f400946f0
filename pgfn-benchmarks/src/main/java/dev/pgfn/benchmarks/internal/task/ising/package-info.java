/** Spins on a periodic lattice, or on a user's max-cut graph. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.ising;

import org.jspecify.annotations.NullMarked;
