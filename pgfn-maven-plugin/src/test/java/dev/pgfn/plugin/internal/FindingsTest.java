package dev.pgfn.plugin.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.Ranking;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import dev.pgfn.plugin.internal.analysis.TrainingWarnings;
import dev.pgfn.plugin.internal.analysis.Trust;
import dev.pgfn.plugin.internal.claims.Claim;
import dev.pgfn.plugin.internal.claims.Verdict;
import dev.pgfn.plugin.internal.output.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of the README's findings must follow from the stored run. */
class FindingsTest {
    private static final List<String> LAST_FOUR_ROWS =
            List.of("fair-selection", "hard-sachs", "hard-deceptive", "hard-calls");

    private static String readme() throws IOException {
        return StoredRun.page("README.md");
    }

    private static Claim claim(String figure) {
        return StoredRun.claims().stream()
                .filter(claim -> claim.figure().equals(figure))
                .findFirst()
                .orElseThrow();
    }

    /** The ratio in the claim's part that starts with these words. */
    private static String ratio(Claim claim, String start) {
        return claim.parts().stream()
                .map(Claim.Part::effect)
                .filter(effect -> effect.startsWith(start))
                .map(effect -> Numbers.rounded(Double.parseDouble(effect.replaceAll(".* is ([\\d.]+)×.*", "$1")), 2))
                .findFirst()
                .orElseThrow();
    }

    private static SeedValues scores(Comparison task, String method, String metric) {
        return task.method(method).orElseThrow().finalScores(metric);
    }

    /** The tasks of a folder on which the first method's kl beats the second's. */
    private static long wins(String folder, String method, String other) {
        return StoredRun.of(folder).comparisons().stream()
                .filter(task -> StoredRun.beats(task, "kl", method, other))
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "Cold spin glass,hard-glass,marginal_l1",
        "Max-cut graph G11,hard-g11,marginal_l1",
        "Critical lattice,hard-critical,marginal_l1",
        "Cold lattice,hard-cold,marginal_l1",
        "Critical Potts model,hard-potts,marginal_l1",
        "Warm lattice,shared-ising,marginal_l1",
        "Sets,shared-sets,marginal_l1",
        "Variable selection,fair-selection,marginal_l1",
        "Bayesian network,hard-sachs,marginal_l1",
        "Deceptive grid,hard-deceptive,marginal_l1",
        "DNA design (`top10_auc`),hard-calls,top10_auc"
    })
    void aRowOfTheTableSetsTheBestLearnedSamplerAgainstTheBestClassicalOne(
            String target, String experiment, String metric) throws IOException {
        Comparison task = StoredRun.experiment(experiment);
        Ranking ranking = new Ranking(task, task.metric(metric).orElseThrow());
        MethodRuns learned = best(ranking, true);
        MethodRuns classical = best(ranking, false);
        double own = ranking.scores(learned).mean();
        double other = ranking.scores(classical).mean();
        boolean leads = ranking.beats(learned, classical);

        assertThat(readme())
                .contains("| %s | `%s` | `%s`, %s network: %s | `%s`: %s | %s |"
                        .formatted(
                                target,
                                (leads ? learned : classical).name(),
                                learned.name(),
                                learned.entrant().training().settings().get("network"),
                                StoredRun.shown(ranking.metric(), own),
                                classical.name(),
                                StoredRun.shown(ranking.metric(), other),
                                margin(ranking, learned, classical)));
        assertThat(List.of(Trust.Level.NOT_CONVERGED, Trust.Level.COLLAPSED)
                        .contains(Trust.of(task, learned).level()))
                .isEqualTo(LAST_FOUR_ROWS.contains(experiment));
        assertThat(Trust.of(task, classical).level() == Trust.Level.NOT_CONVERGED)
                .isEqualTo(experiment.equals("hard-glass"));
        assertThat(learned.entrant().training().settings()).containsEntry("optimizer", "adam");
        assertThat(List.of(learned, classical))
                .flatMap(MethodRuns::runs)
                .allSatisfy(run -> assertThat(TrainingWarnings.of(task, run)).isEmpty());
    }

    private static String margin(Ranking ranking, MethodRuns learned, MethodRuns classical) {
        double ratio =
                ranking.scores(learned).mean() / ranking.scores(classical).mean();
        String factor = Numbers.rounded(Math.max(ratio, 1 / ratio), 2) + "×";
        // A search score has no noise floor at which to tie.
        if (ranking.tie(learned, classical) || (ranking.metric().higherIsBetter() && factor.equals("1×"))) {
            return "ties";
        }
        String margin = (ranking.order().get(0).hasNetwork() ? "leads " : "trails ") + factor;
        boolean settled = ranking.beats(learned, classical) || ranking.beats(classical, learned);
        return settled ? margin : margin + ", not significantly";
    }

    private static MethodRuns best(Ranking ranking, boolean learned) {
        return ranking.order().stream()
                .filter(method -> method.hasNetwork() == learned)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theParticlesAreQuickestWithThePapersSettings() throws IOException {
        Claim sooner = claim("9a");
        Claim larger = claim("4a");
        Claim cheaper = claim("8");
        String step = "With our usual choices, the time per step of ";
        assertThat(sooner.verdict()).isEqualTo(Verdict.REPRODUCED);
        assertThat(readme())
                .contains("converges %s times sooner than trajectory balance, and %s times sooner when both"
                        .formatted(
                                ratio(sooner, "With our usual choices, the speed-up over Trajectory balance"),
                                ratio(sooner, "With a calibrated start, the speed-up over Trajectory balance")))
                .contains("On 128 elements those are %s and %s"
                        .formatted(
                                ratio(larger, "With our usual choices, the speed-up over Trajectory balance"),
                                ratio(larger, "With a calibrated start, the speed-up over Trajectory balance")))
                .contains("step is %s, %s and %s times cheaper"
                        .formatted(
                                ratio(cheaper, step + "Trajectory balance"),
                                ratio(cheaper, step + "Adaptive Teachers"),
                                ratio(cheaper, step + "ACE")));
    }

    @Test
    void theyLevelOffShortOfTheTarget() throws IOException {
        Comparison sets = StoredRun.experiment("sets-64");
        assertThat(readme())
                .contains("levels off at an error of %s, where a perfect sampler has %s"
                        .formatted(
                                Numbers.rounded(
                                        scores(sets, "pgfn", "marginal_l1").mean(), 2),
                                Numbers.rounded(
                                        sets.references().perfect(sets.metric()).orElseThrow(), 1)));
    }

    @Test
    void theVarianceLossEndsAheadOfThemOnceAllAreTuned() throws IOException {
        assertThat(wins("fair", "pgfn", "tb-variance")).isZero();
        List<Comparison> shared = StoredRun.of("shared").comparisons();
        assertThat(shared).allMatch(task -> StoredRun.beats(task, "kl", "tb-variance", "pgfn"));
        assertThat(readme())
                .contains("the Particle GFlowNet on %d tasks of %d, and loses to it on none"
                        .formatted(
                                wins("fair", "tb-variance", "pgfn"),
                                StoredRun.of("fair").comparisons().size()))
                .contains("on all %d larger ones".formatted(shared.size()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sets", "selection", "ising", "ising-300"})
    void retuningLeavesTheParticlesBehindOnEverySeed(String task) {
        double[] retuned =
                scores(StoredRun.experiment("relapse-" + task), "pgfn", "kl").values();
        double[] rival = scores(StoredRun.experiment("fair-" + task), "tb-variance", "kl")
                .values();
        assertThat(IntStream.range(0, 5)).allMatch(seed -> retuned[seed] > rival[seed]);
    }

    @Test
    void onTreesACalibratedStartPutsTheParticlesLast() {
        Comparison trees = StoredRun.experiment("phylo");
        double own = scores(trees, "pgfn-calibrated block=1 rhatWindow=512", "best_parsimony")
                .mean();
        assertThat(List.of("tb", "at", "ace"))
                .allMatch(rival ->
                        scores(trees, rival + "-calibrated", "best_parsimony").mean() < own);
    }

    @Test
    void ourVariantsNarrowTheGap() throws IOException {
        assertThat(readme())
                .contains("beats the same loss without particles on %d tasks, but loses to `tb-variance` on %d"
                        .formatted(wins("fair", "pgfn-uniform", "db"), wins("fair", "tb-variance", "pgfn-uniform")))
                .contains("beats `tb-variance` on %d and loses on %d"
                        .formatted(
                                wins("fair", "pgfn-relay", "tb-variance"), wins("fair", "tb-variance", "pgfn-relay")));
    }

    @Test
    void theVerdictsAreCountedRightly() throws IOException {
        List<Claim> claims = StoredRun.claims();
        assertThat(readme())
                .contains("Of the paper's %d claims that we race, %d are reproduced and %d are not; %d stay open"
                        .formatted(
                                claims.size(),
                                count(claims, Verdict.REPRODUCED),
                                count(claims, Verdict.NOT_REPRODUCED),
                                count(claims, Verdict.INCONCLUSIVE)));
    }

    private static long count(List<Claim> claims, Verdict verdict) {
        return claims.stream().filter(claim -> claim.verdict() == verdict).count();
    }
}
