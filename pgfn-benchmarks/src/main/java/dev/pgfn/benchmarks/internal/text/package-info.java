/** Reads text and tables as people really save them. */
@NullMarked
package dev.pgfn.benchmarks.internal.text;

import org.jspecify.annotations.NullMarked;
