package dev.pgfn.plugin.internal;

import static dev.pgfn.plugin.internal.StoredRun.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Results;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the reference run in reports/ to the suites and the rules of a fair race. */
class ReferenceTest {
    /** Leaves out settings, which a later release may add to. */
    private static List<String> runsOf(Stream<Experiment> experiments) {
        return experiments
                .flatMap(experiment -> experiment.runs().stream())
                .map(run -> run.experiment() + " " + run.method() + " " + run.seed() + " " + run.budget())
                .toList();
    }

    private static List<Experiment> planned(String suite) {
        return SuiteReader.read(SuiteSource.find(suite, ROOT), Overrides.NONE, Registry.load(), CodeVersion.NONE)
                .plan()
                .experiments();
    }

    @ParameterizedTest
    @CsvSource({
        "paper,paper",
        "fair,fair",
        "fair-relapses,reports/suites/fair-relapses.yaml",
        "shared,shared",
        "levelling-off,reports/suites/levelling-off.yaml"
    })
    void theReferenceHasEveryRunOfItsSuite(String folder, String suite) {
        Results results = StoredRun.of(folder);
        assertThat(results.missing()).isEmpty();
        assertThat(runsOf(results.comparisons().stream()
                        .map(Comparison::experiment)
                        .distinct()))
                .isEqualTo(runsOf(planned(suite).stream()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hard", "fair", "fair-relapses"})
    void everyExperimentRacedWhatItsStoredTuningChose(String folder) {
        Results results = StoredRun.of(folder);
        assertThat(results.missing()).isEmpty();
        assertThat(results.comparisons()).isNotEmpty().allSatisfy(comparison -> {
            TuningResults tuning = comparison.tuning().orElseThrow();
            assertThat(tuning.storedCount()).isEqualTo(tuning.tuning().runCount());
            assertThat(tuning.tuned()).isEqualTo(comparison.experiment());
            assertThat(tuning.methods())
                    .flatMap(method -> method.results().values())
                    .allMatch(run -> run.conditions().flags().isEmpty()
                            && run.conditions().machine().equals(comparison.machine()));
        });
    }

    @Test
    void theHardExperimentsThatNeedNoDataAreThoseOfTheSuite() {
        assertThat(runsOf(Stream.of("hard-glass", "hard-critical", "hard-cold", "hard-potts", "hard-deceptive")
                        .map(name -> StoredRun.experiment(name).experiment())))
                .isSubsetOf(runsOf(planned("hard").stream()));
    }

    @ParameterizedTest
    @FieldSource("dev.pgfn.plugin.internal.StoredRun#FOLDERS")
    void everyRunFinishedUnflaggedOnFiveSeedsAndOneProcessorToAnExperiment(String suite) {
        Results results = StoredRun.of(suite);
        // A comparison holds the runs of one kind of processor.
        assertThat(results.comparisons())
                .allSatisfy(comparison ->
                        assertThat(comparison.experiment().seeds()).hasSizeGreaterThanOrEqualTo(5))
                .extracting(comparison -> comparison.experiment().name())
                .doesNotHaveDuplicates();
        assertThat(results.runs()).isNotEmpty().allSatisfy(run -> {
            assertThat(run.done()).isTrue();
            assertThat(run.conditions().flags()).isEmpty();
        });
    }

    @Test
    void noRuleLacksAMethodOrAnExperiment() {
        assertThat(StoredRun.claims())
                .hasSize(12)
                .allSatisfy(claim -> assertThat(claim.caveat()).doesNotContain("needs", "not run"));
    }
}
