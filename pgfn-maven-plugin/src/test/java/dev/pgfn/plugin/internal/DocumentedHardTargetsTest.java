package dev.pgfn.plugin.internal;

import static dev.pgfn.plugin.internal.StoredRun.score;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds to the stored run what docs/results.md says below its table of the hard targets. */
class DocumentedHardTargetsTest {
    private static String page() throws IOException {
        return StoredRun.page("docs/results.md");
    }

    private static String shown(Comparison experiment, String metric, double score) {
        return StoredRun.shown(experiment.metric(metric).orElseThrow(), score);
    }

    private static Stream<MethodRuns> networks(Comparison experiment) {
        return experiment.methods().stream().filter(MethodRuns::hasNetwork);
    }

    private static DoubleSummaryStatistics means(Stream<MethodRuns> methods, String metric) {
        return methods.mapToDouble(method -> method.finalScores(metric).mean()).summaryStatistics();
    }

    @Test
    void theChosenRatesAtAnEndOfTheirListAreCounted() throws IOException {
        assertThat(page()).contains(StoredRun.chosenAtTheEdge("hard", "rate") + " chosen values of `rate`");
    }

    @Test
    void everyMethodThatTrainedBadlyIsNamed() throws IOException {
        List<String> warned = StoredRun.warnedRuns("hard");
        assertThat(warned).containsOnly("hard-sachs pgfn", "hard-sachs ppo", "hard-calls pt", "hard-calls smc");
        assertThat(page())
                .contains(
                        "On Sachs, `pgfn` and `ppo` relapse",
                        "On TFBind8, `pt` makes no round trip",
                        "`smc` ends no round")
                .contains("Of the %d runs, %d carry"
                        .formatted(StoredRun.of("hard").runs().count(), warned.size()));
    }

    @Test
    void theNetworkKnowsLogZBetterOnTheTori() throws IOException {
        assertThat(page())
                .contains("`tb-variance` misses log Z by %s and %s, and `pt` by %s and %s"
                        .formatted(
                                score("hard-critical", "log_z_error", "tb-variance"),
                                score("hard-cold", "log_z_error", "tb-variance"),
                                score("hard-critical", "log_z_error", "pt"),
                                score("hard-cold", "log_z_error", "pt")));
    }

    @Test
    void onG11TheFinerScoresAreGiven() throws IOException {
        assertThat(page())
                .contains("`tb` ends at a `kl` of %s, and misses log Z by %s, against %s for `pt`"
                        .formatted(
                                score("hard-g11", "kl", "tb"),
                                score("hard-g11", "log_z_error", "tb"),
                                score("hard-g11", "log_z_error", "pt")));
    }

    @Test
    void noNetworkLearnsTheDeceptiveGrid() throws IOException {
        Comparison grid = StoredRun.experiment("hard-deceptive");
        DoubleSummaryStatistics others =
                means(networks(grid).filter(method -> !method.name().equals("tb-replay")), "modes_found");
        assertThat(List.of("tb-replay", "mcmc", "pt", "smc"))
                .allSatisfy(method -> assertThat(score("hard-deceptive", "modes_found", method))
                        .isEqualTo("676"));
        assertThat(page())
                .contains("the best `tv` is "
                        + shown(grid, "tv", means(networks(grid), "tv").getMin()))
                .contains("the other networks %s to %s"
                        .formatted(
                                shown(grid, "modes_found", others.getMin()),
                                shown(grid, "modes_found", others.getMax())));
    }

    @Test
    void underABudgetOfCallsTheNetworksHaveTheBetterMarginals() throws IOException {
        Comparison design = StoredRun.experiment("hard-calls");
        DoubleSummaryStatistics errors = means(networks(design), "marginal_l1");
        assertThat(page())
                .contains("guessing scores " + score("hard-calls", "top10_auc", "uniform"))
                .contains("are off by %s to %s, and those of `mcmc` by %s"
                        .formatted(
                                shown(design, "marginal_l1", errors.getMin()),
                                shown(design, "marginal_l1", errors.getMax()),
                                score("hard-calls", "marginal_l1", "mcmc")));
    }
}
