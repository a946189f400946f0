package dev.pgfn.benchmarks.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.metric.CheckpointEvaluation;
import dev.pgfn.benchmarks.internal.metric.Discoveries;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.Target;
import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.method.Draws;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a clock that the test moves. */
class TrainingLoopTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;
    private int steps;
    private int snapshots;
    private boolean drawsAtOnce;

    private TrainingLoop loop(SubsetTask task, String budget, Metric... metrics) {
        return new TrainingLoop(
                new Scoring(task, TaskFacts.of(1, Map.of(), "", List.of()), List.of(metrics)),
                Target.unknown(task),
                Budget.parse(budget),
                1,
                () -> now);
    }

    /** A method whose score is the number of steps that its snapshot had seen, and whose evaluation takes a minute. */
    private List<RunResult.Checkpoint> curve(String budget, IntFunction<Long> stepMillis) {
        SubsetTask task = SubsetTask.of(1, 100_000, elements -> elements[0]);
        Metric seen = Metric.of("seen", Metric.Kind.SAMPLING, Metric.Better.HIGHER, evaluation -> {
            now += 60_000 * MILLISECOND;
            return OptionalDouble.of(evaluation.samples().get(0).logReward());
        });
        TrainingLoop loop =
                loop(task, budget, seen, Metric.ofBest("best", Metric.Better.HIGHER, Evaluation.Found::logReward));
        loop.run(
                new Method() {
                    @Override
                    public void step() {
                        loop.observer().rewarded(task.stateOf(++steps), steps);
                        now += stepMillis.apply(steps) * MILLISECOND;
                    }

                    @Override
                    public Sampler snapshot() {
                        State state = task.stateOf(steps);
                        now += 1000 * MILLISECOND;
                        snapshots++;
                        return drawsAtOnce
                                ? Draws.of(Collections.nCopies(CheckpointEvaluation.SAMPLES, state))
                                : (count, seed, sink) -> sink.accept(state);
                    }
                },
                !drawsAtOnce,
                () -> {},
                Runnable::run);
        return loop.curve();
    }

    @Test
    void eachCheckpointScoresTheLastStepThatEndedWithinIt() {
        assertThat(curve("10s", step -> 7L)).hasSize(18).allSatisfy(point -> {
            assertThat(point.step()).isEqualTo(Math.round(point.at() * 1000) / 7);
            assertThat(point.values().get("seen")).isEqualTo(point.step());
            assertThat(point.values().getOrDefault("best", 0.0)).isEqualTo(point.step());
        });
    }

    @Test
    void aSurprisinglyLongStepNeverCountsAndCostsLittle() {
        RunResult.Checkpoint last =
                curve("10s", step -> step == 9500 ? 5000L : 1L).get(17);
        assertThat(last.step()).isBetween(9499L - 50, 9499L);
        assertThat(last.values()).containsEntry("seen", (double) last.step()).containsEntry("best", (double)
                last.step());
    }

    @Test
    void aStepLongerThanTheBudgetScoresTheUntrainedModel() {
        assertThat(curve("1s", step -> 1001L))
                .allSatisfy(point -> assertThat(point.values()).containsExactly(entry("seen", 0.0)));
    }

    @Test
    void aShortBudgetIsScoredAtEveryTenth() {
        assertThat(curve("3s", step -> 7L))
                .extracting(RunResult.Checkpoint::at)
                .containsExactly(0.0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.1, 2.4, 2.7, 3.0);
    }

    @ParameterizedTest
    @CsvSource({"1s, 256", "5s, 512", "10s, 1024", "20s, 2048", "5 steps, 256", "25 steps, 1024", "50 steps, 2048"})
    void earlyCheckpointsOfAShortRunDrawFewerSamplesButTheLastDrawsAll(String budget, double early) {
        SubsetTask task = SubsetTask.of(1, 10, elements -> elements[0]);
        Metric drawn = Metric.of(
                "drawn",
                Metric.Kind.SAMPLING,
                Metric.Better.HIGHER,
                evaluation -> OptionalDouble.of(evaluation.samples().size()));
        TrainingLoop loop = loop(task, budget, drawn);
        loop.run(
                new Method() {
                    @Override
                    public void step() {
                        now += 10 * MILLISECOND;
                    }

                    @Override
                    public Sampler snapshot() {
                        return Model.uniform(task);
                    }
                },
                true,
                () -> {},
                Runnable::run);
        List<Double> counts =
                loop.curve().stream().map(point -> point.values().get("drawn")).toList();
        assertThat(counts.subList(0, counts.size() - 1)).containsOnly(early);
        assertThat(counts).endsWith(2048.0);
    }

    @Test
    void aStepBudgetTakesExactlyThatManySteps() {
        assertThat(curve("5 steps", step -> 3L))
                .extracting(RunResult.Checkpoint::step)
                .containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
        assertThat(steps).isEqualTo(5);
    }

    @Test
    void aSamplerThatCannotBeCopiedIsAskedSeldomAndNeverAfterItsCheckpoint() {
        drawsAtOnce = true;
        List<RunResult.Checkpoint> curve = curve("10s", step -> step == 495 ? 900L : 20L);
        assertThat(curve).allSatisfy(point -> {
            assertThat(point.values().get("seen")).isEqualTo(point.step());
            assertThat(point.seconds())
                    .isEqualTo(0.02 * point.step(), within(1e-9))
                    .isLessThanOrEqualTo(point.at());
        });
        assertThat(curve.get(16).step()).isEqualTo(450);
        assertThat(curve.get(17).step()).isBetween(484L, 494L);
        assertThat(snapshots).isLessThan(4 * 18);
    }

    @Test
    void aSamplerThatCannotBeCopiedTakesNoStepPastItsLastCheckpoint() {
        drawsAtOnce = true;
        assertThat(curve("10s", step -> 30L).get(17).step()).isEqualTo(steps).isBetween(331L, 333L);
    }

    @Test
    void aLossThatTurnsNaNIsFlaggedAndADiagnosticThatIsNowAndThenAbsentIsNot() {
        DiagnosticLog log = new DiagnosticLog();
        TrainingClock clock = new TrainingClock(() -> 0, new Discoveries(SubsetTask.of(1, 2, elements -> 0)));
        Method method = new Method() {
            @Override
            public void step() {
                steps++;
            }

            @Override
            public Sampler snapshot() {
                throw new UnsupportedOperationException();
            }

            @Override
            public void diagnostics(ObjDoubleConsumer<String> report) {
                report.accept("loss", steps < 30 ? 1 : Double.NaN);
                report.accept("rare", steps % 7 == 0 ? 1 : Double.NaN);
            }
        };
        while (steps < 100) {
            clock.step(method, 0);
            log.record(method, clock);
        }
        assertThat(log.warnings())
                .singleElement()
                .asString()
                .contains("Its loss has not been a finite number since step 30 of 100");
    }

    @Test
    void sleepAndStarvationAreFlagged() {
        assertThat(RunMonitor.flags(30.2, 30, 0.97)).isEmpty();
        assertThat(RunMonitor.flags(630, 30, 0.97)).containsExactly("the machine slept for 600 s");
        assertThat(RunMonitor.flags(30, 30, 0.4)).containsExactly("it had the CPU for only 40% of the time");
    }
}
