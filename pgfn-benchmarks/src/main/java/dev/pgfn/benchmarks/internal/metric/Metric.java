package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A score, which is empty where it does not apply to a sampler. */
public record Metric(MetricInfo info, Function<Evidence, OptionalDouble> measure) {
    /** The mean log reward of the ten best distinct objects whose reward the method asked for. */
    public static final Metric TOP_TEN = new Metric(
            new MetricInfo("top10_log_reward", true, null),
            evidence -> evidence.findings().best().stream()
                    .mapToDouble(RunResult.Found::logReward)
                    .average());

    /** The best log reward that the method met, turned into the task's own unit. */
    public static Metric ofBest(String name, boolean higherIsBetter, DoubleUnaryOperator fromLogReward) {
        return new Metric(
                new MetricInfo(name, higherIsBetter, null),
                evidence -> evidence.findings().best().stream()
                        .mapToDouble(RunResult.Found::logReward)
                        .map(fromLogReward)
                        .findFirst());
    }
}
