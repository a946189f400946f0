package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Signs that a run lost through a fault of its training, and not on its merits. */
public final class TrainingWarnings {
    private static final double STANDARD_ERRORS = 6;
    private static final double LEAST_RISE_OF_AN_ERROR = 0.01;
    private static final double LEAST_NATS_LOST = 1;
    private static final double LOG_Z_TOLERANCE = 2;

    private TrainingWarnings() {}

    public static List<String> of(Comparison comparison, RunResult run) {
        double noise = STANDARD_ERRORS
                * Optional.ofNullable(run.outcome())
                        .map(RunResult.Outcome::draws)
                        .map(RunResult.Draws::elboError)
                        .orElse(0.0);
        return Stream.concat(
                        comparison.samplingMetric().flatMap(metric -> relapse(run, metric, noise)).stream(),
                        strayLogZ(run, noise).stream())
                .toList();
    }

    private static Optional<String> relapse(RunResult run, MetricInfo metric, double noise) {
        String name = metric.name();
        double sign = metric.higherIsBetter() ? -1 : 1;
        return run.finalScore(name)
                .flatMap(last -> run.curve().stream()
                        .flatMap(point -> Stream.ofNullable(point.values().get(name)))
                        .min(Comparator.comparingDouble(value -> sign * value))
                        .filter(best -> {
                            boolean inNats = Set.of(MetricInfo.KL, MetricInfo.ELBO, MetricInfo.EUBO)
                                    .contains(name);
                            return (inNats || Comparison.isError(name))
                                    && sign * (last - best)
                                            > (inNats ? LEAST_NATS_LOST + noise : LEAST_RISE_OF_AN_ERROR)
                                                    + (Comparison.isError(name) ? Math.max(0, best) : 0);
                        })
                        .map(best -> "Its " + Glossary.metric(name).title() + " ended at " + Numbers.show(last)
                                + ", far worse than its own best of " + Numbers.show(best)
                                + ". A lower rate, or 'logZ: batch', may keep it stable."));
    }

    /** A log Z that has caught up lies between the mean log weight and the importance estimate. */
    private static Optional<String> strayLogZ(RunResult run, double noise) {
        return Optional.ofNullable(run.outcome())
                .map(RunResult.Outcome::logZ)
                .flatMap(estimate -> run.finalScore("learned_log_z")
                        .filter(learned -> learned > estimate + LOG_Z_TOLERANCE + noise
                                || learned < run.finalScore(MetricInfo.ELBO).orElse(estimate) - LOG_Z_TOLERANCE - noise)
                        .map(learned -> "Its learned log Z is " + Numbers.show(learned) + ", far from its estimate of "
                                + Numbers.show(estimate) + ". Try 'logZ: batch', or a higher 'flowRate'."));
    }
}
