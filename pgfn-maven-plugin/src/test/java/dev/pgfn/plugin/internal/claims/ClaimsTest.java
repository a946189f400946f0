package dev.pgfn.plugin.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.plugin.internal.MadeUp;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsTest {
    @TempDir
    Path folder;

    /** Every method's error falls as 0.2 · exp(-pace · t); a seed changes the pace by {@code noise}. */
    private Claim figure4a(int seeds, double noise, double... paces) {
        MadeUp results = new MadeUp(folder);
        for (int i = 0; i < paces.length; i++) {
            double pace = paces[i];
            Experiment experiment = results.plan(
                    "sets-" + i,
                    "sets",
                    TaskFacts.of(32 << i, Map.of(), "", List.of()),
                    new MetricInfo("marginal_l1", false, null, null),
                    List.of("figure-4a"),
                    seeds,
                    "pgfn",
                    "tb");
            experiment
                    .runs()
                    .forEach(run -> results.save(MadeUp.result(
                            experiment,
                            run,
                            MadeUp.MACHINE,
                            "b",
                            time -> 0.2
                                    * Math.exp(-0.02
                                            * time
                                            * (run.method().equals("tb")
                                                    ? (pace > 100 ? 0.01 : 1)
                                                    : pace * Math.pow(1 + noise, run.seed() - 2))))));
        }
        return Claims.judge(results.load().comparisons()).get(0);
    }

    @Test
    void aLeadThatGrowsIsReproducedAndItsSizeIsMeasured() {
        Claim claim = figure4a(3, 0.02, 2.5, 5, 10);
        assertThat(claim.verdict()).isEqualTo(Verdict.REPRODUCED);
        assertThat(claim.parts().get(1).effect())
                .matches("speed-up over Trajectory balance at d = 64: (4\\.9\\d?|5|5\\.0\\d)× \\[4\\.\\d+, 5\\.\\d+]");
    }

    @Test
    void aLeadThatShrinksIsNotReproduced() {
        Claim claim = figure4a(3, 0.02, 10, 5, 2.5);
        assertThat(claim.verdict()).isEqualTo(Verdict.NOT_REPRODUCED);
        assertThat(claim.parts())
                .extracting(Claim.Part::verdict)
                .containsExactly(Verdict.REPRODUCED, Verdict.REPRODUCED, Verdict.REPRODUCED, Verdict.NOT_REPRODUCED);
    }

    @Test
    void aRivalThatBarelyLearnsGivesABoundWhichCannotRefuteGrowth() {
        Claim claim = figure4a(3, 0.02, 2000, 1000, 500);
        assertThat(claim.parts().get(0).effect()).contains("(a bound)");
        assertThat(claim.parts())
                .extracting(Claim.Part::verdict)
                .containsExactly(Verdict.REPRODUCED, Verdict.REPRODUCED, Verdict.REPRODUCED, Verdict.INCONCLUSIVE);
    }

    @Test
    void noLeadIsNotReproduced() {
        assertThat(figure4a(3, 0.01, 1, 1, 1).verdict()).isEqualTo(Verdict.NOT_REPRODUCED);
    }

    @Test
    void aLeadWithinTheNoiseIsInconclusive() {
        assertThat(figure4a(3, 1, 1.3, 2, 3).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({"2,3,3 seeds", "3,2,3 experiments"})
    void aSuiteThatIsTooSmallIsInconclusiveHoweverClearItLooks(int seeds, int sizes, String caveat) {
        Claim claim = figure4a(seeds, 0.001, Arrays.copyOf(new double[] {2.5, 5, 10}, sizes));
        assertThat(claim.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(claim.caveat()).contains(caveat);
    }

    @ParameterizedTest
    @CsvSource({"90,REPRODUCED", "100,NOT_REPRODUCED", "110,NOT_REPRODUCED"})
    void forTreesALowerScoreIsBetterAndATieIsNoLead(double score, Verdict expected) {
        MadeUp results = new MadeUp(folder);
        Experiment experiment = results.plan(
                "phylo",
                "phylo",
                TaskFacts.of(9, Map.of(), "", List.of()),
                new MetricInfo("best_parsimony", false, null, null),
                List.of("figure-7"),
                3,
                "pgfn",
                "tb",
                "at",
                "ace");
        experiment
                .runs()
                .forEach(run -> results.save(MadeUp.result(
                        experiment,
                        run,
                        MadeUp.MACHINE,
                        "b",
                        time -> run.method().equals("pgfn") ? score : 100)));
        assertThat(Claims.judge(results.load().comparisons()))
                .hasSize(11)
                .allSatisfy(claim -> assertThat(claim.verdict())
                        .isEqualTo(claim.figure().equals("7") ? expected : Verdict.INCONCLUSIVE));
    }

    @ParameterizedTest
    @CsvSource({"2,NOT_REPRODUCED", "1,INCONCLUSIVE"})
    void rejuvenationIsJudgedOnlyWhereItCouldAct(int checks, Verdict expected) {
        MadeUp results = new MadeUp(folder);
        Experiment experiment = results.plan(
                "rejuvenation",
                "sets",
                TaskFacts.of(64, Map.of(), "", List.of()),
                new MetricInfo("marginal_l1", false, null, null),
                List.of("figure-5"),
                3,
                "pgfn",
                "pgfn-never");
        experiment.runs().stream()
                .map(run -> MadeUp.result(experiment, run, MadeUp.MACHINE, "b", time -> 0.2 - 0.01 * time))
                .forEach(made -> results.save(new RunResult(
                        made.version(),
                        made.spec(),
                        made.status(),
                        made.message(),
                        made.conditions(),
                        made.curve(),
                        made.phases(),
                        made.rhat().subList(0, checks),
                        made.outcome())));
        assertThat(Claims.judge(results.load().comparisons()).get(2).verdict()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"2,3,REPRODUCED", "4,5,INCONCLUSIVE", "5,6,NOT_REPRODUCED", "0.2,0.9,NOT_REPRODUCED"})
    void aRangeHoldsOnlyAroundTheWholeInterval(double low, double high, Verdict expected) {
        assertThat(Effect.within(1, 4.5).of(low, high)).isEqualTo(expected);
    }
}
