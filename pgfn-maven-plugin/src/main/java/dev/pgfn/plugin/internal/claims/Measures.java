package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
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

    static Map<Integer, Double> of(
            Comparison comparison, String method, Function<RunResult, Optional<Double>> measure) {
        Map<Integer, Double> values = new TreeMap<>();
        comparison.method(method).filter(MethodRuns::allDone).stream()
                .flatMap(runs -> runs.done().stream())
                .forEach(run -> measure.apply(run)
                        .ifPresent(value -> values.put(run.spec().seed(), value)));
        return values;
    }

    /** The final score, signed so that more is better. */
    private static Map<Integer, Double> merit(Comparison comparison, String method) {
        return of(
                comparison,
                method,
                run -> run.last().map(last -> merit(comparison, last)).filter(Double::isFinite));
    }

    private static double merit(Comparison comparison, RunResult.Checkpoint point) {
        return (comparison.metric().higherIsBetter() ? 1 : -1)
                * point.values().getOrDefault(comparison.metric().name(), Double.NaN);
    }

    /** By how much a method's final score is better than a rival's. */
    static Map<Integer, Double> lead(Comparison comparison, String method, String rival) {
        return Effect.paired(merit(comparison, method), merit(comparison, rival), (own, other) -> own - other);
    }

    /** A rival's time per step over a method's. */
    static Map<Integer, Double> stepTimeRatio(Comparison comparison, String rival, String method) {
        return Effect.paired(
                of(comparison, rival, RunResult::millisPerStep),
                of(comparison, method, RunResult::millisPerStep),
                (other, own) -> other / own);
    }

    /** The worse of the two final scores, which both methods reach. */
    private static Map<Integer, Double> sharedLevels(Comparison comparison, String method, String rival) {
        return Effect.paired(merit(comparison, method), merit(comparison, rival), Math::min);
    }

    /** A tenth of the leader's gain over the untrained model; a level below that is crossed by noise alone. */
    private static Map<Integer, Double> lowestLevels(Comparison comparison, String method, String rival) {
        return Effect.paired(
                of(
                        comparison,
                        method,
                        run -> Optional.of(merit(comparison, run.curve().get(0)))),
                Effect.paired(merit(comparison, method), merit(comparison, rival), Math::max),
                (start, best) ->
                        Double.isNaN(start) ? Double.NEGATIVE_INFINITY : start + LEAST_SHARE_OF_GAIN * (best - start));
    }

    /** Whether on some seed one method barely learned, so that the speed-up is only a bound. */
    static boolean isBound(Comparison comparison, String method, String rival) {
        return Effect.paired(
                        lowestLevels(comparison, method, rival),
                        sharedLevels(comparison, method, rival),
                        (lowest, shared) -> lowest - shared)
                .values()
                .stream()
                .anyMatch(gap -> gap > 0);
    }

    /** How many times sooner than a rival a method reaches their shared level, or the lowest that means anything. */
    static Map<Integer, Double> speedUp(Comparison comparison, String method, String rival) {
        Map<Integer, Double> levels = Effect.paired(
                sharedLevels(comparison, method, rival), lowestLevels(comparison, method, rival), Math::max);
        Function<RunResult, Optional<Double>> time = run ->
                Optional.ofNullable(levels.get(run.spec().seed())).map(level -> secondsTo(comparison, run, level));
        return Effect.paired(of(comparison, rival, time), of(comparison, method, time), (other, own) -> other / own);
    }

    /** Interpolated between checkpoints. A run that ends short of the level takes its whole budget. */
    private static double secondsTo(Comparison comparison, RunResult run, double level) {
        List<RunResult.Checkpoint> curve = run.curve().stream()
                .filter(point -> Double.isFinite(merit(comparison, point)))
                .toList();

        RunResult.Checkpoint last = curve.get(curve.size() - 1);
        if (merit(comparison, last) < level) {
            return last.at();
        }
        int index = IntStream.range(0, curve.size())
                .filter(i -> merit(comparison, curve.get(i)) >= level)
                .findFirst()
                .orElseThrow();
        RunResult.Checkpoint after = curve.get(index);
        RunResult.Checkpoint before = curve.get(Math.max(0, index - 1));
        double share = index == 0
                ? 0
                : (merit(comparison, after) - level) / (merit(comparison, after) - merit(comparison, before));
        // Nothing is resolved below the first checkpoint.
        return Math.max(0.01 * last.at(), after.at() - share * (after.at() - before.at()));
    }

    /** The power of the size with which a method's network rows in a step grow. */
    static Map<Integer, Double> growthOfRows(Comparison small, Comparison large, String method) {
        Function<RunResult, Optional<Double>> rows = run ->
                run.last().filter(last -> last.step() > 0).map(last -> (double) last.networkRows() / last.step());
        return Effect.paired(
                of(large, method, rows),
                of(small, method, rows),
                (more, fewer) -> Math.log(more / fewer) / Math.log((double) large.size() / small.size()));
    }
}
