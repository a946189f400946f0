/** Starting, pinning and ending other processes. */
@NullMarked
package dev.pgfn.benchmarks.internal.process;

import org.jspecify.annotations.NullMarked;
