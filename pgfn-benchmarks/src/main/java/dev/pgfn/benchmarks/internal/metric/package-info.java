/** Scores a sampler against what is known of its task. */
@NullMarked
package dev.pgfn.benchmarks.internal.metric;

import org.jspecify.annotations.NullMarked;
