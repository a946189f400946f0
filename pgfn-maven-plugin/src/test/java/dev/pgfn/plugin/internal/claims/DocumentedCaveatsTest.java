package dev.pgfn.plugin.internal.claims;

import static dev.pgfn.plugin.internal.StoredRun.page;
import static dev.pgfn.plugin.internal.StoredRun.warnedMethods;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.StoredRun;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.output.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds to the stored run the numbers with which the docs qualify their verdicts and findings. */
class DocumentedCaveatsTest {
    private static final Measures USUAL = new Measures(Reading.USUAL, 1);

    private static PooledExperiment pooled(String name) {
        return new PooledExperiment(List.of(StoredRun.experiment(name)));
    }

    private static MethodRuns runs(String experiment, String method) {
        return StoredRun.experiment(experiment).method(method).orElseThrow();
    }

    /** A number from each seed's runs of pgfn and a rival. */
    private static Effect against(
            String name, String rival, BiFunction<RunResult, RunResult, Effect.Value> measure, boolean ratio) {
        PooledExperiment experiment = pooled(name);
        Map<Trial, Effect.Value> values = Effect.paired(
                experiment.runs("pgfn"),
                experiment.runs(rival),
                (own, other) -> measure.apply(own.result(), other.result()));
        return new Effect("", values, ratio);
    }

    private static BestSoFar errors(RunResult run) {
        return BestSoFar.of(run, StoredRun.experiment("sets-64").metric(), 1).orElseThrow();
    }

    private static String interval(Effect effect) {
        return effect.toString().replaceFirst(".* is ", "");
    }

    /** The effect's mean and the ends of its interval. */
    private static List<String> rounded(Effect effect, int digits) {
        return Pattern.compile("-?[\\d.]+")
                .matcher(interval(effect))
                .results()
                .map(number -> Numbers.rounded(Double.parseDouble(number.group()), digits))
                .toList();
    }

    @Test
    void theRivalsBehindVerdict9aTrainBadly() throws IOException {
        Comparison sets = StoredRun.experiment("sets-64");
        List<String> warned = StoredRun.of("paper").comparisons().stream()
                .flatMap(StoredRun::warnedMethods)
                .toList();
        MethodRuns tb = runs("sets-64", "tb");
        String goal = rounded(
                        against(
                                "sets-64",
                                "tb",
                                (own, other) -> Effect.Value.of(-Measures.goal(errors(own), errors(other))),
                                false),
                        2)
                .get(0);

        assertThat(warned).noneMatch(method -> method.startsWith("pgfn"));
        assertThat(warnedMethods(sets).filter(method -> method.matches("(tb|at|ace)(-calibrated)?")))
                .hasSize(30);
        assertThat(warnedMethods(StoredRun.experiment("selection-64")).filter("tb"::equals))
                .hasSize(4);
        assertThat(List.of("selection-16", "ising-100", "ising-900"))
                .allSatisfy(name -> assertThat(
                                warnedMethods(StoredRun.experiment(name)).filter("tb"::equals))
                        .hasSize(5));
        assertThat(page("docs/claims.md"))
                .contains("all 30 of their runs, and of %d runs".formatted(warned.size()))
                .contains("ends at %s, where the truth is %s"
                        .formatted(
                                Numbers.rounded(tb.finalScores("learned_log_z").mean(), 3),
                                Numbers.rounded(
                                        tb.finalScores("elbo").mean()
                                                + tb.finalScores("kl").mean(),
                                        4)))
                .contains("an error of %s, from a start".formatted(goal));
        assertThat(page("README.md")).contains("a loose goal, an error of " + goal);
    }

    private static Effect tunedSpeedUp(String experiment) {
        return against(experiment, "tb-variance", (own, other) -> Measures.speedUp(errors(own), errors(other)), true);
    }

    @Test
    void withAdamForBothTheVarianceLossIsNotAlwaysSooner() throws IOException {
        List<String> others = Stream.of("fair-selection", "fair-ising", "fair-ising-300")
                .map(name -> rounded(tunedSpeedUp(name), 2).get(0))
                .sorted()
                .toList();
        assertThat(page("docs/claims.md"))
                .contains("is %s on sets, and %s× to %s× on selection and Ising"
                        .formatted(interval(tunedSpeedUp("fair-sets")), others.get(0), others.get(2)));
    }

    private static String speedUpWithOurNetwork(String experiment) {
        MetricInfo metric = StoredRun.experiment(experiment).metric();
        Function<RunResult, BestSoFar> curve =
                run -> BestSoFar.of(run, metric, 1).orElseThrow();
        return interval(against(
                experiment,
                "tb-calibrated",
                (own, other) -> Measures.speedUp(curve.apply(own), curve.apply(other)),
                true));
    }

    @Test
    void figure6WithOurNetworkIsToldAsItRan() throws IOException {
        assertThat(Stream.of("ising-100", "ising-300", "ising-900", "bits-64", "bits-128", "bits-256")
                        .flatMap(task -> warnedMethods(StoredRun.experiment(task + "-shared"))))
                .isEmpty();
        assertThat(page("docs/claims.md"))
                .contains("on 900 spins is %s, and on 256 bits %s"
                        .formatted(speedUpWithOurNetwork("ising-900-shared"), speedUpWithOurNetwork("bits-256-shared")))
                .contains("a `kl` of %s, against %s for `pgfn`"
                        .formatted(
                                StoredRun.score("ising-900-shared", "kl", "tb-calibrated"),
                                StoredRun.score("ising-900-shared", "kl", "pgfn")));
    }

    @Test
    void trajectoryBalanceCatchesUpOnTrees() throws IOException {
        String metric = "best_parsimony";
        var own = runs("phylo", "pgfn block=1 rhatWindow=512").meanCurve(metric);
        var rival = runs("phylo", "tb").meanCurve(metric);
        int last = own.size() - 1;
        IntPredicate ahead =
                i -> own.get(i).scores().mean() < rival.get(i).scores().mean();
        int first = last - 1;
        while (ahead.test(first - 1)) {
            first--;
        }

        assertThat(List.of(ahead.test(last - 1), ahead.test(last))).containsExactly(true, false);
        assertThat(warnedMethods(StoredRun.experiment("phylo")))
                .hasSize(30)
                .allMatch(method -> method.matches("(tb|at|ace)(-calibrated)?"));
        assertThat(page("docs/claims.md"))
                .contains("ahead of `tb` from %.0f s to %.0f s"
                        .formatted(own.get(first).seconds(), own.get(last - 1).seconds()))
                .contains("ends at %.0f changes, and `tb-variance` with Adam at %.0f"
                        .formatted(
                                own.get(last).scores().mean(),
                                runs("phylo", "tb-variance").finalScores(metric).mean()));
    }

    @Test
    void muonDecidesVerdict8() throws IOException {
        ToDoubleFunction<RunResult> optimizer =
                run -> requireNonNull(run.phases().get("optimizer"));
        ToDoubleFunction<RunResult> rest = run -> (run.last().orElseThrow().seconds() - optimizer.applyAsDouble(run))
                / run.last().orElseThrow().step();
        Object[] ratios = Stream.of("tb", "at", "ace")
                .map(rival -> against(
                        "ising-900",
                        rival,
                        (own, other) -> Effect.Value.of(rest.applyAsDouble(other) / rest.applyAsDouble(own)),
                        true))
                .map(effect -> rounded(effect, 3).get(0))
                .toArray();
        double share = runs("ising-900", "pgfn")
                .overSeeds(run -> run.last().map(last -> optimizer.applyAsDouble(run) / last.seconds()))
                .mean();
        assertThat(page("docs/claims.md"))
                .contains("takes %d%% of the step".formatted(Math.round(100 * share)))
                .contains("the three ratios are %s, %s and %s".formatted(ratios))
                .contains("ends at a `kl` of " + StoredRun.score("ising-900", "kl", "pgfn"));
    }

    @Test
    void withFewRowsExactDrawsScoreNoBetterThanUniformOnes() throws IOException {
        Comparison fewRows = StoredRun.experiment("selection-16-more-seeds");
        MetricInfo metric = fewRows.metric();
        assertThat(List.of("at", "ace"))
                .allSatisfy(rival ->
                        assertThat(warnedMethods(fewRows).filter(rival::equals)).hasSizeGreaterThan(25 / 2));
        assertThat(page("docs/claims.md"))
                .contains("exact draws score %s, and uniform ones %s"
                        .formatted(
                                Numbers.rounded(
                                        fewRows.references().perfect(metric).orElseThrow(), 3),
                                Numbers.rounded(
                                        fewRows.references()
                                                .uniformPolicy(metric)
                                                .orElseThrow(),
                                        3)));
    }

    @Test
    void whatFavoursThePaperIsStated() throws IOException {
        List<String> lead = rounded(USUAL.lead(pooled("ising-900"), "tb"), 3);
        assertThat(page("docs/claims.md"))
                .contains("by %s×, %s× and %s×"
                        .formatted(Stream.of("tb", "at", "ace")
                                .map(rival -> rounded(USUAL.speedUp(pooled("selection-64"), rival), 3)
                                        .get(0))
                                .toArray()))
                .contains("by %s nats (%s to %s)".formatted(lead.toArray()));
    }
}
