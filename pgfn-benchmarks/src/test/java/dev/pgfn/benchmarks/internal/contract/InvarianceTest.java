package dev.pgfn.benchmarks.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.core.internal.check.TableEngine;
import dev.pgfn.core.method.Chains;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The moves that training and sampling really make, on exact tabular policies. */
class InvarianceTest {
    private static final int CHAINS = 20_000;

    private static Engine exactPolicy(Task task, TableEngine.Listener listener) {
        ExactPolicy exact = new ExactPolicy(task);
        return new TableEngine(
                (network, features, output) ->
                        network == 0 ? Math.log(exact.at(features).get(output)) : 0,
                listener);
    }

    /** Adds the particles that a check of R-hat looks at to a list. */
    private static TableEngine.Listener collecting(List<Bits> seen) {
        return new TableEngine.Listener() {
            @Override
            public void embedded(Bits features) {
                seen.add(features.copy());
            }
        };
    }

    private static void assertFollowTheTarget(Task task, List<Bits> objects) {
        StateGraph graph = StateGraph.of(task).orElseThrow();
        Map<Bits, Long> counts =
                objects.stream().collect(Collectors.groupingBy(features -> features, Collectors.counting()));
        double[] target = graph.target();
        IntStream.range(0, target.length)
                .forEach(i -> assertThat((double) counts.getOrDefault(
                                task.featuresOf(graph.objects().get(i)), 0L))
                        .as(task.format(graph.objects().get(i)))
                        .isCloseTo(
                                objects.size() * target[i], within(2 + 4.5 * Math.sqrt(objects.size() * target[i]))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: sets, size: 3, universe: 6}                | 1
        {type: sets, size: 3, universe: 6}                | 2
        {type: ising, rows: 2, coupling: 0.15, field: 0.3} | 1
        {type: ising, rows: 2, coupling: 0.15, field: 0.3} | 3
        {type: phylo, taxa: 5, sites: 40, temperature: 3} | 3
        {type: grid, side: 4, base: 0.1}                  | 1
        {type: grid, side: 3, dimensions: 3, base: 0.2}   | 3
        {type: dag, nodes: 3, rows: 8}                    | 2
        """)
    void theParticlesMoveAndKeepTheTarget(String yaml, int block) {
        Task task = Fixtures.task(yaml).task();
        MethodType type = Fixtures.REGISTRY.method("pgfn");
        // The particles after each of six steps are what the first check of R-hat looks at.
        List<Bits> seen = new ArrayList<>();
        Engine exact = exactPolicy(task, collecting(seen));
        Fixtures.train(
                type.create(new Training(
                        task,
                        Fixtures.settings(type, "rhatWindow=6 batch=" + CHAINS + " block=" + block),
                        exact,
                        1,
                        Observer.NONE)),
                6);
        List<List<Bits>> byStep = IntStream.range(0, 6)
                .mapToObj(step -> seen.subList(step * CHAINS, (step + 1) * CHAINS))
                .toList();
        assertThat(IntStream.range(0, CHAINS)
                        .filter(i -> !byStep.get(0).get(i).equals(byStep.get(5).get(i)))
                        .count())
                .isGreaterThan(CHAINS / 3);
        assertFollowTheTarget(task, byStep.get(5));
    }

    @Test
    void particlesFromTheTargetAreOneMoveFromItWhateverThePolicy() {
        Task task = Fixtures.task("{type: sets, size: 3, universe: 6}").task();
        MethodType type = Fixtures.REGISTRY.method("pgfn");
        List<Bits> seen = new ArrayList<>();
        Engine uniform = new TableEngine((network, features, output) -> 0, collecting(seen));
        String settings = "particles=target rhatWindow=4 batch=" + CHAINS;
        Fixtures.train(
                type.create(new Training(task, Fixtures.settings(type, settings), uniform, 1, Observer.NONE)), 4);

        // A uniform swap keeps an element with probability 2/3 + 1/12, and brings one in with probability 1/4.
        List<Double> exact = Fixtures.exact(Fixtures.task("{type: sets, size: 3, universe: 6}"))
                .marginals();
        IntStream.range(0, 6)
                .forEach(element -> assertThat(seen.stream()
                                        .filter(subset -> subset.get(element))
                                        .count()
                                / (double) seen.size())
                        .isCloseTo(0.25 + exact.get(element) / 2, within(0.008)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: bits, length: 64}  | mlp  | no exact sampler
        {type: ising, rows: 2}    | site | an order of their own
        """)
    void particlesFromATargetThatCannotBeDrawnAreRefused(String yaml, String network, String reason) {
        MethodType type = Fixtures.REGISTRY.method("pgfn");
        Task task = Fixtures.task(yaml).task();
        assertThatThrownBy(() -> type.check(task, Fixtures.settings(type, "particles=target network=" + network)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: grid, side: 4, base: 0.1}                  | none
        {type: grid, side: 4, base: 0.1}                  | uniform
        {type: grid, side: 4, base: 0.1}                  | learned
        {type: grid, side: 4, base: 0.1}                  | halfway
        {type: dag, nodes: 3, rows: 8}                    | none
        {type: dag, nodes: 3, rows: 8}                    | uniform
        {type: dag, nodes: 3, rows: 8}                    | learned
        {type: dag, nodes: 3, rows: 8}                    | halfway
        {type: phylo, taxa: 5, sites: 40, temperature: 3} | learned
        """)
    void theCorrectedChainKeepsTheTargetUnderAnyPolicyOrNone(String yaml, String policy) {
        Scoring scoring = Fixtures.task(yaml);
        Task task = scoring.task();
        Engine arbitrary = new TableEngine(
                (network, features, output) -> Math.sin(features.hashCode() + output), new TableEngine.Listener() {});
        Training training = new Training(
                task,
                Fixtures.settings(Fixtures.REGISTRY.method("tb"), policy.equals("learned") ? "backward=learned" : ""),
                arbitrary,
                1,
                Observer.NONE);
        // With no policy this is the chain of mcmc, and half-way it is that of local search.
        Chains chains = policy.equals("halfway")
                ? Chains.halfway(training, training.newPolicy(), CHAINS)
                : new Chains(
                        training,
                        policy.equals("none") ? null : training.newPolicy(),
                        CHAINS,
                        yaml.contains("phylo") ? 3 : 2);
        List<State> starts = new ArrayList<>();
        Fixtures.exact(scoring).sampler().orElseThrow().sample(CHAINS, 1, object -> starts.add(task.copyOf(object)));
        chains.start(starts.toArray(State[]::new));
        for (int move = 0; move < 12; move++) {
            chains.propose(true);
            IntStream.range(0, CHAINS).filter(chains::passesMetropolis).forEach(chains::accept);
        }
        List<Bits> ends = IntStream.range(0, CHAINS)
                .mapToObj(i -> task.featuresOf(chains.current(i)))
                .toList();
        assertThat(IntStream.range(0, CHAINS)
                        .filter(i -> !ends.get(i).equals(task.featuresOf(starts.get(i))))
                        .count())
                .isGreaterThan(CHAINS / 4);
        assertFollowTheTarget(task, ends);
    }
}
