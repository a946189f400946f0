/** Runs a suite, each run in a JVM of its own. */
@NullMarked
package dev.pgfn.benchmarks.internal.race;

import org.jspecify.annotations.NullMarked;
