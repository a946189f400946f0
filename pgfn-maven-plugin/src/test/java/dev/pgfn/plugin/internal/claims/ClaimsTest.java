package dev.pgfn.plugin.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.plugin.internal.MadeUp;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every rule, on made-up results whose answer is known. */
class ClaimsTest {
    private static final List<String> SHORT_WINDOW = List.of("", " rhatWindow=8");
    private static final List<String> START = List.of("", " calibrate=true");
    private static final MetricInfo ERROR = MadeUp.metric("marginal_l1", null);

    /** A run's error at a time. */
    private interface Score {
        double of(String entrant, int size, int seed, double time);
    }

    @TempDir
    Path folder;

    private int seeds = 5;
    private boolean everyCheckRedraws = true;
    private UnaryOperator<RunResult> change = UnaryOperator.identity();
    private List<String> entrants = Stream.of(
                    START.stream()
                            .flatMap(start -> SHORT_WINDOW.stream()
                                    .flatMap(window ->
                                            Stream.of("", " block=4").map(block -> "pgfn" + start + window + block))),
                    START.stream()
                            .flatMap(start -> Stream.of("tb", "at", "ace", "pgfn rhatThreshold=Infinity")
                                    .map(rival -> rival + start)),
                    Stream.of("ls", "sa", "tb-variance optimizer=adam"))
            .flatMap(names -> names)
            .toList();

    private static boolean isOurs(String entrant) {
        return entrant.startsWith("pgfn") && !entrant.contains("Infinity");
    }

    /** The claim of a figure, on sizes 0 and 1, whose horizons are 32 and 64. */
    private Claim judge(String figure, Score score) {
        MadeUp results = new MadeUp(folder);
        for (int size : figure.matches("5|7|9.|accuracy") ? List.of(1) : List.of(0, 1)) {
            Experiment experiment = results.plan(
                    "size-" + size,
                    "sets",
                    TaskFacts.of(32 << size, Map.of(), "", List.of()),
                    ERROR,
                    List.of("figure-"
                            + figure.replace("cost", "8")
                                    .replace("evaluations", "4a")
                                    .replace("accuracy", "9a")),
                    seeds,
                    entrants.toArray(String[]::new));
            experiment
                    .runs()
                    .forEach(run -> results.save(change.apply(withChecks(MadeUp.result(
                            experiment,
                            run,
                            MadeUp.MACHINE,
                            "b",
                            time -> score.of(run.method(), size, run.seed(), time))))));
        }
        List<Claim> claims = Claims.judge(results.load().comparisons());
        return claims.get(List.of("4a", "4b", "5", "6a", "6b", "7", "8", "9a", "accuracy", "9b", "cost", "evaluations")
                .indexOf(figure));
    }

    private RunResult withChecks(RunResult run) {
        return everyCheckRedraws ? MadeUp.alwaysRedrawn(run) : run;
    }

    /** Errors fall in a straight line. Ours falls as many times faster as {@code speedUp} says, and a seed changes that by {@code noise}. */
    private static Score lines(double noise, ToDoubleBiFunction<String, Integer> speedUp) {
        return (entrant, size, seed, time) -> 1
                - 0.02
                        * time
                        * (isOurs(entrant)
                                ? speedUp.applyAsDouble(entrant, size)
                                        * Math.pow(1 + noise, (seed - 3.0) * (2 * size - 1))
                                : 1);
    }

    /** The speed-up at each size under which a figure's claim is true. */
    private static double asClaimed(String figure, int size) {
        return figure.equals("4b") == (size == 0) ? 4 : 2;
    }

    @ParameterizedTest
    @CsvSource({"4a", "4b", "5", "6a", "6b", "7", "9a", "accuracy", "9b"})
    void aClaimOnScoresGetsEveryVerdictThatItsResultsDeserve(String figure) {
        assertThat(judge(figure, lines(0.01, (entrant, size) -> asClaimed(figure, size)))
                        .verdict())
                .isEqualTo(Verdict.REPRODUCED);
        assertThat(judge(figure, lines(0.01, (entrant, size) -> 0.7)).verdict()).isEqualTo(Verdict.NOT_REPRODUCED);
        assertThat(judge(figure, lines(0.6, (entrant, size) -> 1.1)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judge(figure, (entrant, size, seed, time) -> 1 + 0.001 * time * (seed - 3))
                        .verdict())
                .isEqualTo(Verdict.NOT_TESTABLE);
        assertThat(judge(
                                figure,
                                lines(
                                        0.01,
                                        (entrant, size) ->
                                                entrant.contains("rhatWindow") ? asClaimed(figure, size) : 0.7))
                        .verdictInWords())
                .isEqualTo("depends on the R-hat window");
    }

    @Test
    void aVerdictNamesTheChoicesThatItDependsOn() {
        assertThat(judge("4a", lines(0.01, (entrant, size) -> entrant.contains("calibrate") ? 0.7 : 2 + 2 * size))
                        .dependsOn())
                .isEqualTo("where log Z and the flow start");
        assertThat(judge("7", lines(0.01, (entrant, size) -> entrant.matches(".*Window.*block.*") ? 2 : 0.7))
                        .dependsOn())
                .isEqualTo("the R-hat window and the block on trees");
    }

    @Test
    void aSlidingWindowNeedsRunsOfItsOwnOnlyWhereACheckKeptTheParticles() {
        Score slidingLoses = lines(0.01, (entrant, size) -> entrant.contains("rhatSlides") ? 0.7 : 2);
        Claim same = judge("9a", slidingLoses);
        assertThat(same.verdict()).isEqualTo(Verdict.REPRODUCED);
        assertThat(same.parts()).hasSize(4 * 3);
        assertThat(same.caveat()).contains("a window that slides would give the same runs");

        everyCheckRedraws = false;
        Claim lacking = judge("9a", slidingLoses);
        assertThat(lacking.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(lacking.caveat()).contains("and with a window that slides;").doesNotContain("the same runs");

        entrants = entrants.stream()
                .flatMap(name -> isOurs(name) ? Stream.of(name, name + " rhatSlides=true") : Stream.of(name))
                .toList();
        Claim run = judge("9a", slidingLoses);
        assertThat(run.verdictInWords()).isEqualTo("depends on the R-hat window");
        assertThat(run.parts()).hasSize(8 * 3);
    }

    @Test
    void theSpeedUpIsMeasuredAndTheStrongestBaselineStandsBesideIt() {
        Score usual = lines(0, (entrant, size) -> 2 + 2 * size);
        Claim claim = judge(
                "4a",
                (entrant, size, seed, time) ->
                        entrant.startsWith("tb-variance") ? 1 - 0.04 * time : usual.of(entrant, size, seed, time));
        assertThat(claim.parts().get(0).effect())
                .contains("over Trajectory balance in error of the marginals for d = 64 is 4× [4, 4]");
        assertThat(claim.parts().get(1).effect()).contains("is 2× [2, 2]");
        assertThat(claim.beside()).anyMatch(text -> text.matches(".*variance loss.* for d = 64 is 2× .*"));
    }

    @Test
    void aLeadThatShrinksFailsByItsGrowthAlone() {
        assertThat(judge("4a", lines(0.01, (entrant, size) -> 4 - 2 * size))
                        .parts()
                        .subList(0, 2))
                .extracting(Claim.Part::verdict)
                .containsExactly(Verdict.REPRODUCED, Verdict.NOT_REPRODUCED);
    }

    @Test
    void anEffectThatIsShownToBeSmallIsCalledSo() {
        Claim claim = judge("5", lines(0.005, (entrant, size) -> 1.03));
        assertThat(claim.verdict()).isEqualTo(Verdict.NOT_REPRODUCED);
        assertThat(claim.parts().get(0).effect()).contains("smaller than 10%");
    }

    @Test
    void aRivalThatBarelyLearnsGivesABoundWhichCannotRefuteGrowth() {
        Claim claim = judge(
                "4a",
                (entrant, size, seed, time) -> 1
                        - time
                                * (isOurs(entrant) ? 0.09 : size == 0 ? 0.02 : 0.0001)
                                * (size == 1 && time < 4 ? 0.1 : 1));
        assertThat(claim.parts().get(0).effect()).contains("at least");
        assertThat(claim.parts().subList(0, 2))
                .extracting(Claim.Part::verdict)
                .containsExactly(Verdict.REPRODUCED, Verdict.INCONCLUSIVE);
    }

    @Test
    void aLeadThatAppearsOnlyAtTheLastCheckpointIsNoVerdict() {
        Claim claim = judge(
                "7", (entrant, size, seed, time) -> 1 - 0.02 * time + (!isOurs(entrant) ? 0 : time < 10 ? 0.01 : -0.1));
        assertThat(claim.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(claim.parts().get(0).effect()).contains("last third");
    }

    @Test
    void aRivalThatCollapsesKeepsTheCreditForWhatItReached() {
        assertThat(judge(
                                "9a",
                                (entrant, size, seed, time) ->
                                        isOurs(entrant) ? 1 - 0.05 * time : time <= 4 ? 1 - 0.2 * time : 0.95)
                        .verdict())
                .isEqualTo(Verdict.NOT_REPRODUCED);
    }

    @Test
    void aTieIsNoLead() {
        assertThat(judge("7", lines(0, (entrant, size) -> 1)).verdict()).isEqualTo(Verdict.NOT_REPRODUCED);
    }

    @Test
    void tooFewSeedsOrAChoiceThatWasNotRunLeaveAClaimOpenHoweverClearItLooks() {
        Score clear = lines(0.01, (entrant, size) -> 2 + 2 * size);
        entrants = List.of("pgfn", "tb");
        assertThat(judge("4a", clear))
                .matches(claim -> claim.verdict() == Verdict.INCONCLUSIVE
                        && claim.caveat().contains("the short R-hat window"));
        seeds = 2;
        assertThat(judge("4a", clear))
                .matches(claim -> claim.parts().isEmpty() && claim.caveat().contains("three finished seeds"));
    }

    @Test
    void rejuvenationIsJudgedOnlyWhereItCouldAct() {
        change = run -> MadeUp.with(run, run.curve(), run.rhat().subList(0, 1));

        assertThat(judge("5", lines(0.01, (entrant, size) -> 2)).verdict()).isEqualTo(Verdict.NOT_TESTABLE);
    }

    /** Ours needs {@code saving} times fewer steps, on a machine whose speed for its runs goes by the seed. */
    @ParameterizedTest
    @CsvSource({
        "1,0.3,1,NOT_REPRODUCED",
        "1.2,0.3,1,INCONCLUSIVE",
        "1.5,0.01,1,REPRODUCED",
        "1.5,0.01,0.5,NOT_REPRODUCED"
    })
    void rejuvenationMustSaveBothStepsAndTime(double saving, double noise, double speed, Verdict expected) {
        ToDoubleBiFunction<String, Integer> pace =
                (entrant, seed) -> isOurs(entrant) ? speed * Math.pow(1 + noise, seed - 3) : 1;
        change = run -> MadeUp.with(
                run,
                run.curve().stream()
                        .map(point -> new RunResult.Checkpoint(
                                point.at(),
                                Math.round(point.step()
                                        * pace.applyAsDouble(
                                                run.spec().method(), run.spec().seed())),
                                point.seconds(),
                                1,
                                1,
                                point.values(),
                                null))
                        .toList(),
                run.rhat());

        assertThat(judge(
                                "5",
                                (entrant, size, seed, time) -> 1
                                        - 0.02
                                                * time
                                                * pace.applyAsDouble(entrant, seed)
                                                * (isOurs(entrant) ? saving : 1))
                        .verdict())
                .isEqualTo(expected);
    }

    /** Gives each run this many steps a second, and evaluations a step. */
    private Claim judgeCosts(String figure, ToDoubleFunction<RunSpec> steps, ToDoubleFunction<RunSpec> evaluations) {
        change = run -> MadeUp.with(
                run,
                run.curve().stream()
                        .map(point -> {
                            long step = Math.round(point.at() * steps.applyAsDouble(run.spec()));
                            return new RunResult.Checkpoint(
                                    point.at(),
                                    step,
                                    point.at(),
                                    1,
                                    Math.round(step * evaluations.applyAsDouble(run.spec())),
                                    point.values(),
                                    null);
                        })
                        .toList(),
                run.rhat());
        return judge(figure, (entrant, size, seed, time) -> 1);
    }

    @ParameterizedTest
    @CsvSource({
        "150,150,0,200,REPRODUCED",
        "50,50,0,200,NOT_REPRODUCED",
        "100,100,0.2,200,INCONCLUSIVE",
        "150,20,0,200,DEPENDS",
        "20,20,0,25,NOT_TESTABLE"
    })
    void aStepMustBeAHundredTimesQuickerWhereTheHorizonAllowsThat(
            double usual, double shortWindow, double noise, double evaluations, Verdict expected) {
        assertThat(judgeCosts(
                                "8",
                                run -> 10
                                        * (!isOurs(run.method())
                                                ? 1
                                                : (run.method().contains("Window") ? shortWindow : usual)
                                                        * (1 + noise * (run.seed() - 3))),
                                run -> isOurs(run.method()) ? 1 : evaluations)
                        .verdict())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"3,0,REPRODUCED", "6,0,NOT_REPRODUCED", "0.5,0,NOT_REPRODUCED", "4.5,0.1,INCONCLUSIVE"})
    void exploringMayCostUpToFourTimesAsMuch(double cost, double noise, Verdict expected) {
        assertThat(judgeCosts(
                                "cost",
                                run -> run.method().equals("tb") ? 100 * cost * (1 + noise * (run.seed() - 3)) : 100,
                                run -> 1)
                        .verdict())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,0,REPRODUCED",
        "0,-0.5,0,REPRODUCED",
        "0.5,0.5,0,NOT_REPRODUCED",
        "0,0.5,0,DEPENDS",
        "0.1,0.1,0.1,INCONCLUSIVE"
    })
    void evaluationsMustNotGrowWithTheHorizon(double usual, double shortWindow, double noise, Verdict expected) {
        ToDoubleFunction<RunSpec> power = run -> !isOurs(run.method())
                ? 1
                : (run.method().contains("Window") ? shortWindow : usual) + noise * (run.seed() - 3);
        assertThat(judgeCosts(
                                "evaluations",
                                run -> 100,
                                run -> Math.pow(run.experiment().equals("size-0") ? 32 : 64, power.applyAsDouble(run)))
                        .verdict())
                .isEqualTo(expected);
    }
}
