package dev.pgfn.plugin.internal;

import static dev.pgfn.plugin.internal.StoredRun.chosenAtTheEdge;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.output.Numbers;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds to the stored run what docs/results.md says around its table of the suite fair. */
class DocumentedTunedMethodsTest {
    private static final String PAGE = "docs/results.md";

    private static List<Comparison> tasks() {
        return StoredRun.of("fair").comparisons();
    }

    private static double calls(Comparison task, String method) {
        return task.method(method).orElseThrow().rewardCalls();
    }

    private static Object[] afterTheFullerSearch(String method, String... tasks) {
        return Stream.of(tasks)
                .map(task -> StoredRun.score("relapse-" + task, "kl", method))
                .toArray();
    }

    @Test
    void theChoicesAtAnEndOfTheirListAreCounted() throws IOException {
        assertThat(StoredRun.page(PAGE))
                .contains("%s chosen values of `rate` end their list of six, and %s of `flowRate`"
                        .formatted(chosenAtTheEdge("fair", "rate"), chosenAtTheEdge("fair", "flowRate")));
    }

    @Test
    void atMostOneRunInTwentyTrainedBadlyAndItsMethodIsNamed() throws IOException {
        List<String> warned = StoredRun.warnedRuns("fair");
        long runs = StoredRun.of("fair").runs().count();
        assertThat(20L * warned.size()).isLessThanOrEqualTo(runs);
        assertThat(warned)
                .containsOnly(
                        "fair-selection pgfn",
                        "fair-ising-300 pgfn",
                        "fair-ising db",
                        "fair-phylo subtb",
                        "fair-phylo ls",
                        "fair-ising-300 pt",
                        "fair-phylo pt");
        assertThat(StoredRun.page(PAGE))
                .contains("Of the %d runs, %d carry".formatted(runs, warned.size()))
                .contains("`pgfn` on selection and 300 spins, `db` on 100 spins and `subtb` on trees")
                .contains("The log Z of `ls` strays on trees", "`pt` makes no round trip there or on 300 spins");
    }

    @Test
    void noNetworkHasBetterMarginalsThanTheChainsWhichAskForFarMoreRewards() throws IOException {
        assertThat(tasks())
                .allSatisfy(task -> assertThat(task.methods())
                        .noneMatch(other -> StoredRun.beats(task, "marginal_l1", other.name(), "mcmc")
                                || StoredRun.beats(task, "marginal_l1", other.name(), "pt")));
        DoubleSummaryStatistics ratios = tasks().stream()
                .mapToDouble(task -> calls(task, "mcmc") / calls(task, "tb-variance"))
                .summaryStatistics();
        assertThat(StoredRun.page(PAGE))
                .contains("%s to %s times as many reward calls as `tb-variance`"
                        .formatted(Numbers.rounded(ratios.getMin(), 2), Numbers.rounded(ratios.getMax(), 2)));
    }

    @Test
    void theFullerSearchIsToldAsItRan() throws IOException {
        assertThat(StoredRun.page(PAGE))
                .contains("`pgfn` then ends at %s, %s, %s and %s"
                        .formatted(afterTheFullerSearch("pgfn", "sets", "selection", "ising", "ising-300")))
                .contains("`subtb` at %s and %s".formatted(afterTheFullerSearch("subtb", "ising", "ising-300")));
    }
}
