/** The tasks, each in a package of its own, and what they share. */
@NullMarked
package dev.pgfn.benchmarks.internal.task;

import org.jspecify.annotations.NullMarked;
