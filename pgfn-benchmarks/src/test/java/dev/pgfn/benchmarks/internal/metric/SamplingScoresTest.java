package dev.pgfn.benchmarks.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.internal.mlp.VectorEngine;
import dev.pgfn.core.method.Draws;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingScoresTest {
    private static RunResult.Outcome summary(Scoring scoring, Target target, Sampler sampler) {
        return FinalSummary.of(
                scoring.evaluation(target, sampler, Discoveries.Findings.NONE, 1)
                        .asLast(() -> true),
                List.of(),
                null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"block=1", "block=1 batch=2"})
    void twoStandardErrorsOfChainsCoverTheExactMarginalOnASlowLattice(String settings) {
        // With no field every spin is up half of the time, and a chain changes its sign once in thousands of steps.
        Scoring lattice = Fixtures.task(
                "{type: ising, rows: 4, coupling: " + (!settings.contains("batch") ? 0.6 : 0.4) + ", field: 0}");
        MethodType type = Fixtures.REGISTRY.method("mcmc");
        double covered = IntStream.rangeClosed(1, 40)
                .mapToObj(seed -> type.create(new Training(
                        lattice.task(), Fixtures.settings(type, settings), new VectorEngine(1), seed, Observer.NONE)))
                .map(method -> summary(
                        lattice,
                        Target.unknown(lattice.task()),
                        Fixtures.train(method, !settings.contains("batch") ? 500 : 50_000)))
                .flatMapToInt(outcome -> IntStream.range(0, 16)
                        .map(i -> Math.abs(outcome.marginals().get(i) - 0.5)
                                        <= 2 * outcome.marginalErrors().get(i)
                                ? 1
                                : 0))
                .average()
                .orElseThrow();

        assertThat(covered).isBetween(0.85, 0.995);
    }

    @Test
    void aPerfectSamplerHasThePublishedSampledDistanceOnTheGrid() {
        Scoring grid = Fixtures.task("{type: grid, side: 8, dimensions: 4}");
        Reference reference = Fixtures.reference(grid, "auto");
        Map<String, Double> scores = grid.score(grid.evaluation(
                        Target.of(grid.task(), reference),
                        Fixtures.exact(grid).sampler().orElseThrow(),
                        Discoveries.Findings.NONE,
                        1)
                .asLast(() -> true));
        assertThat(List.of(scores.get("sampled_tv"), reference.perfect().get("sampled_tv")))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.022, within(0.002)));
        assertThat(scores.get("marginal_max")).isBetween(1e-4, 0.005);
        assertThat(reference.uniform().get("sampled_tv"))
                .isCloseTo(reference.uniform().get("tv"), within(0.03));
    }

    @Test
    void drawsFromAModelsListedDistributionScoreAsItsRolloutsDo() {
        Scoring grid = Fixtures.task("{type: grid, side: 5, dimensions: 2}");
        Target target = Target.of(grid.task(), Fixtures.reference(grid, "auto"));
        Sampler model = Fixtures.trained("tb", grid.task(), "width=16 optimizer=adam backward=learned", 100, 1);
        Sampler rollouts = model::sample;
        RunResult.Outcome listed = summary(grid, target, model);
        RunResult.Outcome rolled = summary(grid, target, rollouts);

        assertThat(listed.draws().count()).isEqualTo(200_000);
        // Four standard errors of a difference.
        assertThat(Fixtures.numbers(listed.marginals()))
                .containsExactly(Fixtures.numbers(rolled.marginals()), within(0.0065));
        assertThat(listed.draws().totalVariation())
                .isGreaterThan(0.1)
                .isCloseTo(rolled.draws().totalVariation(), within(0.0065));
    }

    @Test
    void weightsCountInEveryScoreOfSamples() {
        Scoring lattice = Fixtures.task("{type: ising, rows: 2, columns: 3}");
        List<State> all = StateGraph.of(lattice.task()).orElseThrow().objects();
        Draws weighted = Draws.of(all)
                .withLogWeights(all.stream().mapToDouble(State::logReward).toArray())
                .withLogZ(Fixtures.exact(lattice).logZ() - 0.25);
        Map<String, Double> scores = lattice.score(lattice.evaluation(
                        Target.of(lattice.task(), Fixtures.reference(lattice, "auto")),
                        weighted,
                        Discoveries.Findings.NONE,
                        1)
                .asLast(() -> true));
        assertThat(Stream.of("marginal_l1", "marginal_max", "sampled_tv").map(scores::get))
                .allSatisfy(error -> assertThat(error).isCloseTo(0, within(1e-6)));
        assertThat(scores.get("log_z_error")).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void whatCannotBeScoredIsNamed() {
        Scoring lattice = Fixtures.task("{type: ising, rows: 2}");
        Draws one = Draws.of(List.of(((SequenceTask) lattice.task()).stateOf(0, 1, 0, 1)));
        Map.of(
                        "unfinished state",
                        Draws.of(List.of(lattice.task().initialState())),
                        "log weight NaN",
                        one.withLogWeights(new double[] {Double.NaN}),
                        "NaN as its estimate",
                        one.withLogZ(Double.NaN),
                        "Infinity as a draw's",
                        one.withLogRatios(new double[] {Double.NEGATIVE_INFINITY}))
                .forEach((words, sampler) -> assertThatThrownBy(
                                () -> summary(lattice, Target.unknown(lattice.task()), sampler))
                        .isInstanceOf(SamplerException.class)
                        .hasMessageContaining(words));
    }

    @Test
    void aRunThatEndsWhileItAnnealsSaysSo() {
        Method method =
                Fixtures.method("mcmc", Fixtures.task("{type: ising, rows: 2}").task(), "anneal=4");
        Fixtures.train(method, 500);
        assertThat(method.trainingWarnings()).singleElement().asString().contains("a temperature of 2.00,");
        Fixtures.train(method, 500);
        assertThat(method.trainingWarnings()).isEmpty();
    }
}
