package dev.pgfn.benchmarks.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.core.internal.check.TableEngine;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The moves that training and sampling really make, on exact tabular policies. */
class InvarianceTest {
    private static final int CHAINS = 20_000;

    /** The target's flow through a state under the uniform p_B; it also files each action's share, as a logit. */
    private static double flow(Task task, State state, Map<Bits, Map<Integer, Double>> logits) {
        Bits legal = new Bits(task.actionCount());
        state.legalActions(legal);
        if (legal.count() == 0) {
            return Math.exp(state.logReward());
        }
        if (!logits.containsKey(task.featuresOf(state))) {
            Map<Integer, Double> own = new HashMap<>();
            for (int action : legal.indices()) {
                State child = task.copyOf(state);
                child.apply(action);
                own.put(action, Math.log(flow(task, child, logits) / child.parentCount()));
            }
            logits.put(task.featuresOf(state), own);
        }
        return logits.get(task.featuresOf(state)).values().stream()
                .mapToDouble(Math::exp)
                .sum();
    }

    private static Engine exactPolicy(Task task) {
        Map<Bits, Map<Integer, Double>> logits = new HashMap<>();
        flow(task, task.initialState(), logits);
        return new TableEngine(
                (network, features, output) ->
                        network == 0 ? logits.get(features).get(output) : 0,
                new TableEngine.Listener() {});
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
        """)
    void theParticlesMoveAndKeepTheTarget(String yaml, int block) {
        Task task = Fixtures.task(yaml).task();
        MethodType type = Fixtures.REGISTRY.method("pgfn");
        List<Bits> rewarded = new ArrayList<>();
        Method method = type.create(new Training(
                task,
                Fixtures.settings(type, "rhatWindow=8 batch=" + CHAINS + " block=" + block),
                exactPolicy(task),
                1,
                new Observer() {
                    @Override
                    public void rewarded(State object, double logReward) {
                        rewarded.add(task.featuresOf(object));
                    }
                }));
        // A step asks first for the rewards of the particles after their move.
        List<List<Bits>> byStep = Stream.generate(() -> {
                    rewarded.clear();
                    method.step();
                    return List.copyOf(rewarded.subList(0, CHAINS));
                })
                .limit(6)
                .toList();
        assertThat(IntStream.range(0, CHAINS)
                        .filter(i -> !byStep.get(0).get(i).equals(byStep.get(5).get(i)))
                        .count())
                .isGreaterThan(CHAINS / 3);
        assertFollowTheTarget(task, byStep.get(5));
    }
}
