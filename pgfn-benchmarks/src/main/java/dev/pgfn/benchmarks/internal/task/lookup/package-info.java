/** A table that scores every sequence of one length. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.lookup;

import org.jspecify.annotations.NullMarked;
