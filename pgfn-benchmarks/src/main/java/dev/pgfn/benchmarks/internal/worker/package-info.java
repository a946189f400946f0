/** What happens inside a run's own JVM. */
@NullMarked
package dev.pgfn.benchmarks.internal.worker;

import org.jspecify.annotations.NullMarked;
