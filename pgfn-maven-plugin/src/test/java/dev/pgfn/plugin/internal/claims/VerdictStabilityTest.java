package dev.pgfn.plugin.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.MadeUp;
import dev.pgfn.plugin.internal.StoredRun;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No verdict of the stored run may rest on where its runs were stopped, or on one seed. */
class VerdictStabilityTest {
    private static final List<Comparison> STORED = StoredRun.of("paper").comparisons();

    private static List<Comparison> changed(List<Comparison> comparisons, UnaryOperator<Stream<RunResult>> change) {
        return comparisons.stream()
                .map(whole -> new Comparison(
                        whole.title(),
                        whole.suite(),
                        whole.experiment(),
                        whole.machine(),
                        whole.methods().stream()
                                .map(method -> new MethodRuns(
                                        method.entrant(),
                                        method.label(),
                                        change.apply(method.runs().stream()).toList()))
                                .toList(),
                        whole.references(),
                        whole.tuning(),
                        whole.warnings()))
                .toList();
    }

    /** The claims that are reproduced on one side of a change, and not on the other. */
    private static List<String> reversed(List<Comparison> comparisons, UnaryOperator<Stream<RunResult>> change) {
        List<Claim> whole = Claims.judge(comparisons);
        List<Claim> other = Claims.judge(changed(comparisons, change));
        assertThat(other).as("the changed run must give other measurements").isNotEqualTo(whole);
        return IntStream.range(0, whole.size())
                .filter(i -> EnumSet.of(whole.get(i).verdict(), other.get(i).verdict())
                        .equals(EnumSet.of(Verdict.REPRODUCED, Verdict.NOT_REPRODUCED)))
                .mapToObj(i -> whole.get(i).figure())
                .toList();
    }

    private static List<String> reversedByStopping(List<Comparison> comparisons) {
        return reversed(comparisons, runs -> runs.map(run -> stoppedAt(2.0 / 3, run)));
    }

    private static List<String> reversedWithout(int seed, List<Comparison> comparisons) {
        return reversed(comparisons, runs -> runs.filter(run -> run.spec().seed() != seed));
    }

    private static RunResult stoppedAt(double share, RunResult run) {
        List<RunResult.Checkpoint> curve = BestSoFar.within(run, share);
        long lastStep = curve.get(curve.size() - 1).step();
        return MadeUp.with(
                run,
                curve,
                run.rhat().stream().filter(check -> check.step() <= lastStep).toList());
    }

    @Test
    void theFirstTwoThirdsOfEachRunReverseNoVerdict() {
        assertThat(reversedByStopping(STORED)).isEmpty();
    }

    static IntStream seeds() {
        return STORED.stream()
                .flatMap(Comparison::runs)
                .mapToInt(run -> run.spec().seed())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void leavingOutOneSeedReversesNoVerdict(int seed) {
        assertThat(reversedWithout(seed, STORED)).isEmpty();
    }

    /** How far a run has come, from 0 to 1, after a share of its budget. */
    private interface Progress {
        double of(boolean ours, int seed, double share);
    }

    /** A figure's stored runs with made-up curves, which lead from the worst stored score to the best. */
    private static List<Comparison> planted(String figure, Progress progress) {
        Comparison stored = STORED.stream()
                .filter(comparison -> comparison.isIn("figure-" + figure))
                .findFirst()
                .orElseThrow();
        String metric = stored.metric().name();
        DoubleSummaryStatistics scores = stored.runs()
                .flatMap(run -> run.curve().stream())
                .flatMap(point -> Stream.ofNullable(point.values().get(metric)))
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        double worst = stored.metric().higherIsBetter() ? scores.getMin() : scores.getMax();
        double best = stored.metric().higherIsBetter() ? scores.getMax() : scores.getMin();
        return changed(
                List.of(stored),
                runs -> runs.map(run -> {
                    boolean ours = run.spec().training().type().startsWith(Reading.OURS);
                    double end = run.last().orElseThrow().at();
                    DoubleUnaryOperator score = at -> worst
                            + (best - worst) * progress.of(ours, run.spec().seed(), at / end);
                    return MadeUp.with(
                            run,
                            run.curve().stream()
                                    .map(point -> new RunResult.Checkpoint(
                                            point.at(),
                                            point.step(),
                                            point.seconds(),
                                            point.rewardCalls(),
                                            point.networkRows(),
                                            Map.of(metric, score.applyAsDouble(point.at())),
                                            null))
                                    .toList(),
                            run.rhat());
                }));
    }

    @Test
    void aLeadThatComesOnlyInTheLastThirdIsFound() {
        assertThat(reversedByStopping(planted("7", (ours, seed, share) -> !ours ? 0.9 : share > 0.68 ? 1 : 0.8)))
                .containsExactly("7");
    }

    @Test
    void aSpeedUpThatRestsOnOneSeedIsFound() {
        // The planted lead is sized for five seeds, so the other 20 are left out.
        List<Comparison> planted = changed(
                planted("9b", (ours, seed, share) -> share * (!ours ? 1 : seed == 6 ? 1.2 : 1.08)),
                runs -> runs.filter(run -> run.spec().seed() <= 10));
        assertThat(reversedWithout(6, planted)).containsExactly("9b");
        assertThat(reversedWithout(7, planted)).isEmpty();
    }
}
