package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.analysis.Heat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The numbers that claims rest on, for each seed on which the runs concerned finished. */
final class Measures {
    private Measures() {}

    static Map<Integer, Double> of(Heat heat, String method, Function<RunResult, Optional<Double>> measure) {
        Map<Integer, Double> values = new TreeMap<>();
        heat.lane(method).stream()
                .flatMap(lane -> lane.done().stream())
                .forEach(run -> measure.apply(run)
                        .ifPresent(value -> values.put(run.spec().seed(), value)));
        return values;
    }

    /** The final score, signed so that more is better. */
    private static Map<Integer, Double> merit(Heat heat, String method) {
        return of(heat, method, run -> run.last().map(last -> merit(heat, last)).filter(Double::isFinite));
    }

    private static double merit(Heat heat, RunResult.Checkpoint point) {
        return (heat.metric().higherIsBetter() ? 1 : -1)
                * point.values().getOrDefault(heat.metric().name(), Double.NaN);
    }

    /** By how much a method's final score is better than a rival's. */
    static Map<Integer, Double> lead(Heat heat, String method, String rival) {
        return Effect.paired(merit(heat, method), merit(heat, rival), (own, other) -> own - other);
    }

    /** A rival's time per step over a method's. */
    static Map<Integer, Double> stepTimeRatio(Heat heat, String rival, String method) {
        return Effect.paired(
                of(heat, rival, RunResult::millisPerStep),
                of(heat, method, RunResult::millisPerStep),
                (other, own) -> other / own);
    }

    /** How many times sooner than a rival a method reaches the worse of their final scores, which both do reach. */
    static Map<Integer, Double> speedUp(Heat heat, String method, String rival) {
        Map<Integer, Double> levels = Effect.paired(merit(heat, method), merit(heat, rival), Math::min);
        Function<RunResult, Optional<Double>> time =
                run -> Optional.ofNullable(levels.get(run.spec().seed())).map(level -> secondsTo(heat, run, level));
        return Effect.paired(of(heat, rival, time), of(heat, method, time), (other, own) -> other / own);
    }

    /** Interpolated between checkpoints. A run that ends no better than it began takes its whole budget. */
    private static double secondsTo(Heat heat, RunResult run, double level) {
        List<RunResult.Checkpoint> curve = run.curve().stream()
                .filter(point -> Double.isFinite(merit(heat, point)))
                .toList();
        RunResult.Checkpoint first = curve.get(0);
        RunResult.Checkpoint last = curve.get(curve.size() - 1);
        if (first.step() == 0 && merit(heat, last) <= merit(heat, first)) {
            return last.at();
        }
        int index = IntStream.range(0, curve.size())
                .filter(i -> merit(heat, curve.get(i)) >= level)
                .findFirst()
                .orElseThrow();
        RunResult.Checkpoint after = curve.get(index);
        RunResult.Checkpoint before = curve.get(Math.max(0, index - 1));
        double share = index == 0 ? 0 : (merit(heat, after) - level) / (merit(heat, after) - merit(heat, before));
        // Nothing is resolved below the first checkpoint.
        return Math.max(0.01 * last.at(), after.at() - share * (after.at() - before.at()));
    }

    /** The power of the size with which a method's network rows in a step grow. */
    static Map<Integer, Double> growthOfRows(Heat small, Heat large, String method) {
        Function<RunResult, Optional<Double>> rows = run ->
                run.last().filter(last -> last.step() > 0).map(last -> (double) last.networkRows() / last.step());
        return Effect.paired(
                of(large, method, rows),
                of(small, method, rows),
                (more, fewer) -> Math.log(more / fewer) / Math.log((double) large.size() / small.size()));
    }
}
