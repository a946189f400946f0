package dev.pgfn.benchmarks.internal.result;

import org.jspecify.annotations.Nullable;

/**
 * What a metric is.
 *
 * @param perfect what a perfect sampler scores, where that is known and worth drawing: the noise floor
 */
public record MetricInfo(
        String name, boolean higherIsBetter, @Nullable Double perfect) {}
