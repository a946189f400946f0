/** Sequences or subsets whose log reward comes from a command. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.program;

import org.jspecify.annotations.NullMarked;
