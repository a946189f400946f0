/** The hypergrid. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.grid;

import org.jspecify.annotations.NullMarked;
