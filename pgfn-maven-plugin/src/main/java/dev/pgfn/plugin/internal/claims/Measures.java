package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The numbers that claims rest on, seed by seed. A method with a run that did not finish has none. */
final class Measures {
    private static final double LEAST_SHARE_OF_GAIN = 0.1;

    private Measures() {}

    static Map<Integer, Double> of(Heat heat, String method, Function<RunResult, Optional<Double>> measure) {
        Map<Integer, Double> values = new TreeMap<>();
        heat.lane(method).filter(Lane::allDone).stream()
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

    /** The worse of the two final scores, which both methods reach. */
    private static Map<Integer, Double> sharedLevels(Heat heat, String method, String rival) {
        return Effect.paired(merit(heat, method), merit(heat, rival), Math::min);
    }

    /** A tenth of the leader's gain over the untrained model; a level below that is crossed by noise alone. */
    private static Map<Integer, Double> lowestLevels(Heat heat, String method, String rival) {
        return Effect.paired(
                of(heat, method, run -> Optional.of(merit(heat, run.curve().get(0)))),
                Effect.paired(merit(heat, method), merit(heat, rival), Math::max),
                (start, best) ->
                        Double.isNaN(start) ? Double.NEGATIVE_INFINITY : start + LEAST_SHARE_OF_GAIN * (best - start));
    }

    /** Whether on some seed one method barely learned, so that the speed-up is only a bound. */
    static boolean isBound(Heat heat, String method, String rival) {
        return Effect.paired(
                        lowestLevels(heat, method, rival),
                        sharedLevels(heat, method, rival),
                        (lowest, shared) -> lowest - shared)
                .values()
                .stream()
                .anyMatch(gap -> gap > 0);
    }

    /** How many times sooner than a rival a method reaches their shared level, or the lowest that means anything. */
    static Map<Integer, Double> speedUp(Heat heat, String method, String rival) {
        Map<Integer, Double> levels =
                Effect.paired(sharedLevels(heat, method, rival), lowestLevels(heat, method, rival), Math::max);
        Function<RunResult, Optional<Double>> time =
                run -> Optional.ofNullable(levels.get(run.spec().seed())).map(level -> secondsTo(heat, run, level));
        return Effect.paired(of(heat, rival, time), of(heat, method, time), (other, own) -> other / own);
    }

    /** Interpolated between checkpoints. A run that ends short of the level takes its whole budget. */
    private static double secondsTo(Heat heat, RunResult run, double level) {
        List<RunResult.Checkpoint> curve = run.curve().stream()
                .filter(point -> Double.isFinite(merit(heat, point)))
                .toList();

        RunResult.Checkpoint last = curve.get(curve.size() - 1);
        if (merit(heat, last) < level) {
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
