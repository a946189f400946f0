/** Registers the built-in tasks. */
@NullMarked
package dev.pgfn.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
