/** The textbook forms of the fast rewards, which tests check and benchmarks time them against. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.plain;

import org.jspecify.annotations.NullMarked;
