/** Turns a suite file into a checked plan. */
@NullMarked
package dev.pgfn.benchmarks.internal.suite;

import org.jspecify.annotations.NullMarked;
