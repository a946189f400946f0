package dev.pgfn.plugin.internal;

import static dev.pgfn.plugin.internal.StoredRun.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.claims.Claims;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the reference run in reports/ to the built-in suites, and the docs' verdicts to the reference run. */
class ReferenceTest {
    private static final Pattern VERDICT_ROW =
            Pattern.compile("(?m)^\\| (\\w+) \\| [^|]+ \\| \\*\\*([\\w -]+)\\*\\* \\|");

    /** Leaves out settings, which a later release may add to. */
    private static List<String> runsOf(Stream<Experiment> experiments) {
        return experiments
                .flatMap(experiment -> experiment.runs().stream())
                .map(run -> run.experiment() + " " + run.method() + " " + run.seed() + " " + run.budget())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "fair"})
    void theReferenceHasEveryRunOfItsSuite(String suite) {
        Results results = StoredRun.of(suite);
        List<Experiment> builtIn = SuiteReader.read(
                        SuiteSource.find(suite, ROOT),
                        new Overrides(null, null, null, null, null),
                        Registry.load(),
                        new CodeVersion("", ""))
                .plan()
                .experiments();
        assertThat(results.missing()).isEmpty();
        assertThat(runsOf(results.comparisons().stream().map(Comparison::experiment)))
                .isEqualTo(runsOf(builtIn.stream()));
    }

    @Test
    void theDocsGiveTheVerdictsThatTheRulesGive() throws IOException {
        assertThat(VERDICT_ROW
                        .matcher(Files.readString(ROOT.resolve("docs/claims.md")))
                        .results()
                        .map(row -> row.group(1) + " " + row.group(2)))
                .isNotEmpty()
                .containsExactlyElementsOf(Claims.judge(StoredRun.of("paper").comparisons()).stream()
                        .map(claim -> claim.figure() + " " + claim.verdictInWords())
                        .toList());
    }

    /** Results are made up, so only the suite's cover of the rules is tested. */
    @Test
    void theSuiteOfClaimsHasEveryMethodThatARuleNeeds(@TempDir Path folder) {
        MadeUp results = new MadeUp(folder);
        SuiteReader.read(
                        SuiteSource.find("reports/suites/claims.yaml", ROOT),
                        new Overrides(null, "3", null, null, null),
                        Registry.load(),
                        new CodeVersion("", ""))
                .plan()
                .experiments()
                .forEach(experiment -> results.finish(results.plan(experiment), method -> 0.1));
        assertThat(Claims.judge(results.load().comparisons()))
                .hasSize(11)
                .allSatisfy(claim -> assertThat(claim.caveat()).doesNotContain("needs", "not run"));
    }
}
