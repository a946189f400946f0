/** JMH benchmarks, the names that pick them, and the counts that have no noise. */
@NullMarked
package dev.pgfn.benchmarks.internal.jmh;

import org.jspecify.annotations.NullMarked;
