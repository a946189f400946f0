package dev.pgfn.plugin.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.metric.Discoveries;
import dev.pgfn.benchmarks.internal.metric.FinalSummary;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.Target;
import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.reference.Deadline;
import dev.pgfn.benchmarks.internal.reference.ReferenceBuilder;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.suite.Inspection;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.Draws;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import dev.pgfn.plugin.internal.MadeUp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promise of "near the target", on samplers whose errors are known. */
class TrustTest {
    private static final int POOL = 100_000;

    private record Judge(Experiment experiment, Scoring scoring, Reference reference, Target target) {
        static Judge of(String task) {
            Experiment experiment = SuiteReader.read(
                            new SuiteSource(
                                    "s",
                                    new TextFile(
                                            "s", "experiments: [{task: " + task + ", methods: [mcmc]}]", List.of()),
                                    Path.of("")),
                            Overrides.NONE,
                            Registry.load(),
                            CodeVersion.NONE)
                    .plan()
                    .experiments()
                    .get(0);
            Scoring scoring = Inspection.readTask(task, Path.of(""), Registry.load());
            Reference reference = new ReferenceBuilder(
                            scoring, experiment.runs().get(0).referenceSpec().orElseThrow(), () -> {}, text -> {})
                    .build();
            return new Judge(experiment, scoring, reference, Target.of(scoring.task(), reference));
        }

        Trust trust(Sampler sampler, int seed) {
            RunResult.Outcome outcome = FinalSummary.of(
                    scoring.evaluation(target, sampler, Discoveries.Findings.NONE, seed)
                            .asLast(() -> true),
                    List.of(),
                    null);
            RunResult start = RunResult.unstarted(experiment.runs().get(0), 1);
            var run = new RunResult(
                    RunResult.VERSION,
                    start.spec(),
                    RunResult.Status.DONE,
                    "",
                    start.conditions(),
                    List.of(),
                    Map.of(),
                    List.of(),
                    outcome);
            return Trust.of(
                    new Comparison(
                            "",
                            "",
                            experiment,
                            MadeUp.MACHINE,
                            List.of(new MethodRuns(experiment.methods().get(0), "", List.of(run))),
                            ReferenceScores.of(Map.of(reference.spec(), reference), List.of(run)),
                            Optional.empty(),
                            List.of()),
                    run);
        }
    }

    /** Draws from the target, but with one component's probability raised by {@code shift}. Exact draws are slow, so they are reused. */
    private static DoubleFunction<Sampler> shifted(Judge judge) {
        Task task = judge.scoring.task();
        List<Double> exact = judge.target.marginals();
        int moved = IntStream.range(0, exact.size())
                .boxed()
                .min(Comparator.comparing(i -> Math.abs(exact.get(i) - 0.5)))
                .orElseThrow();
        List<List<State>> pools = List.of(new ArrayList<>(), new ArrayList<>());
        ReferenceBuilder.exactAnswers(task, new Deadline(Double.POSITIVE_INFINITY, () -> {}))
                .orElseThrow()
                .sampler()
                .orElseThrow()
                .sample(
                        POOL,
                        7,
                        object -> pools.get(
                                        ArrayUtils.contains(
                                                        judge.target
                                                                .components()
                                                                .included()
                                                                .apply(object),
                                                        moved)
                                                ? 1
                                                : 0)
                                .add(task.copyOf(object)));
        return shift -> (count, seed, sink) -> {
            UniformRandomProvider random = Seeds.stream(seed);
            for (int i = 0; i < count; i++) {
                List<State> pool = pools.get(random.nextDouble() < exact.get(moved) + shift ? 1 : 0);
                sink.accept(pool.get(random.nextInt(pool.size())));
            }
        };
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: sets, size: 16, universe: 32}",
                "{type: ising, rows: 6}",
                "{type: selection, features: 12, rows: 30}",
                "{type: grid, side: 6, dimensions: 2}"
            })
    void aPerfectSamplerIsNearTheTargetAndOneWithAMovedMarginalNeverIs(String task) {
        Judge judge = Judge.of(task);
        DoubleFunction<Sampler> sampler = shifted(judge);
        DoubleFunction<Long> near = shift -> IntStream.range(0, 100)
                .filter(seed -> judge.trust(sampler.apply(shift), seed).level() == Trust.Level.NEAR_THE_TARGET)
                .count();

        assertThat(near.apply(0)).isGreaterThanOrEqualTo(95);
        assertThat(near.apply(0.08)).isZero();
    }

    @Test
    void rightMarginalsDoNotExcuseWrongObjectsAndFewSamplesProveNothing() {
        Judge lattice = Judge.of("{type: ising, rows: 5, coupling: 0.4, field: 0}");
        assertThat(lattice.trust(Model.uniform(lattice.scoring.task()), 1)).satisfies(trust -> {
            assertThat(trust.level()).isEqualTo(Trust.Level.NOT_CONVERGED);
            assertThat(trust.reason()).contains("log rewards are too low");
        });
        assertThat(lattice.trust(
                        Draws.of(lattice.target.draws().stream()
                                .map(Evaluation.Found::object)
                                .toList()),
                        1))
                .satisfies(trust -> {
                    assertThat(trust.level()).isEqualTo(Trust.Level.UNCHECKED);
                    assertThat(trust.reason()).contains("512 samples are too few");
                });
    }
}
