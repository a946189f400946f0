/** Bit sequences, rewarded for lying near one of a set of modes. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.bits;

import org.jspecify.annotations.NullMarked;
