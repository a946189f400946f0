package dev.pgfn.plugin.internal.claims;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A run's best score up to each checkpoint, signed so that more is better. A method that later gets worse keeps the
 * credit for what it reached, and a lone spike is taken out first.
 */
record BestSoFar(double[] times, double[] merits) {
    /** When a level was reached; {@code early} and {@code never} say that it was by that time, or not even then. */
    record Arrival(double time, boolean early, boolean never) {}

    /** The checkpoints within a share of the run's curve. */
    static List<RunResult.Checkpoint> within(RunResult run, double share) {
        double end = share * run.last().map(RunResult.Checkpoint::at).orElse(0.0) * (1 + 1e-9);
        return run.curve().stream().filter(point -> point.at() <= end).toList();
    }

    static Optional<BestSoFar> of(RunResult run, MetricInfo metric, double share) {
        return of(run, metric, share, RunResult.Checkpoint::at);
    }

    /** With its times read from another clock than the budget's. */
    static Optional<BestSoFar> of(
            RunResult run, MetricInfo metric, double share, ToDoubleFunction<RunResult.Checkpoint> clock) {
        List<RunResult.Checkpoint> scored = within(run, share).stream()
                .filter(point -> point.values().containsKey(metric.name()))
                .toList();
        double[] raw = scored.stream()
                .mapToDouble(
                        point -> signed(metric, requireNonNull(point.values().get(metric.name()))))
                .toArray();
        double[] best = raw.clone();
        for (int i = 1; i < raw.length; i++) {
            best[i] = Math.max(
                    best[i - 1],
                    i + 1 < raw.length ? new SeedValues(Arrays.copyOfRange(raw, i - 1, i + 2)).median() : raw[i]);
        }
        return raw.length == 0
                ? Optional.empty()
                : Optional.of(new BestSoFar(scored.stream().mapToDouble(clock).toArray(), best));
    }

    static double signed(MetricInfo metric, double score) {
        return metric.higherIsBetter() ? score : -score;
    }

    double first() {
        return merits[0];
    }

    double last() {
        return merits[merits.length - 1];
    }

    /** Interpolated between checkpoints, but not before the first one after time 0. */
    Arrival reaching(double level) {
        int earliest = Math.min(times[0] > 0 ? 0 : 1, times.length - 1);
        if (merits[earliest] >= level) {
            return new Arrival(times[earliest], true, false);
        }
        for (int i = earliest + 1; i < merits.length; i++) {
            if (merits[i] >= level) {
                return new Arrival(
                        times[i] - (merits[i] - level) / (merits[i] - merits[i - 1]) * (times[i] - times[i - 1]),
                        false,
                        false);
            }
        }
        return new Arrival(times[times.length - 1], false, true);
    }
}
