package dev.pgfn.benchmarks.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pgfn.benchmarks.internal.BuiltInTasks;
import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.benchmarks.internal.metric.SubsetMarginals;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.Task;
import dev.pgfn.core.task.TaskType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every registered method must do on every registered task that it accepts. */
class MethodContractTest {
    private static final Map<String, String> SMALL = Map.of(
            "sets", "{type: sets, size: 3, universe: 6}",
            "selection", "{type: selection, features: 4, rows: 16}",
            "ising", "{type: ising, rows: 2, columns: 2}",
            "bits", "{type: bits, length: 8}",
            "phylo", "{type: phylo, taxa: 5, sites: 40, temperature: 2}");
    private static final Set<String> HELD_TO_THE_TIGHTER_BOUND =
            Set.of("pgfn", "pgfn-calibrated", "tb", "tb-calibrated", "tb-variance");

    // The same for every method. Exploration and replay keep their defaults, which are on.
    private static final String TRAINING = "width=64";
    private static final int MOST_STEPS = 12_000;

    static Stream<Arguments> pairs() {
        List<String> tasks =
                new BuiltInTasks().tasks().stream().map(TaskType::name).toList();
        Stream<Arguments> defaults = Fixtures.REGISTRY.methods().stream()
                .flatMap(type -> tasks.stream()
                        .filter(task -> accepts(type, task))
                        .map(task -> arguments(type.name(), task, "")));
        return Stream.concat(
                defaults,
                Stream.of(
                        arguments("ls", "sets", "acceptance=stochastic"),
                        arguments("ace", "sets", "mixing=0.5"),
                        arguments("pgfn", "ising", "depth=uniform block=2")));
    }

    static Stream<Arguments> learnedPairs() {
        return pairs().filter(pair -> !pair.get()[0].equals("mcmc"));
    }

    private static boolean accepts(MethodType type, String task) {
        return catchThrowable(() -> type.check(Fixtures.task(SMALL.get(task)).task(), Fixtures.settings(type, "")))
                == null;
    }

    /** The chain over trees needs a block of 3 to move. */
    private static String block(String task) {
        return task.equals("phylo") ? " block=3 " : " ";
    }

    @Test
    void onlyPcAndMamRefuseATaskAndOnlyOneThatIsNotOfSequences() {
        assertThat(Fixtures.REGISTRY.methods().stream()
                        .flatMap(type -> SMALL.keySet().stream()
                                .filter(task -> !accepts(type, task))
                                .map(task -> type.name() + " " + task)))
                .containsExactlyInAnyOrder("pc sets", "pc phylo", "mam sets", "mam phylo");
    }

    @ParameterizedTest
    @MethodSource("learnedPairs")
    void gradientsEqualFiniteDifferences(String method, String taskName, String more) {
        MethodType type = Fixtures.REGISTRY.method(method);
        Task task = Fixtures.task(SMALL.get(taskName)).task();
        Settings settings =
                Fixtures.settings(type, "batch=4 rounds=1 handOver=3 flowRate=1e-30" + block(taskName) + more);
        double nudge = 1.0 / 1024;
        Set<String> unchecked = new Probe(type, task, settings, 0, null, "", 0)
                .slopes.stream().map(Probe.Slope::learner).collect(Collectors.toSet());
        assertThat(unchecked).isNotEmpty();
        for (int seed = 0; seed < 20 && !unchecked.isEmpty(); seed++) {
            Probe base = new Probe(type, task, settings, seed, null, "", 0);
            for (String learner : List.copyOf(unchecked)) {
                Probe up = new Probe(type, task, settings, seed, base, learner, nudge);
                Probe down = new Probe(type, task, settings, seed, base, learner, -nudge);
                if (up.tookTheSamePath() && down.tookTheSamePath()) {
                    base.slopes.stream()
                            .filter(slope -> slope.learner().equals(learner))
                            .forEach(slope -> assertThat(slope.claimed())
                                    .as(slope.toString())
                                    .isCloseTo(
                                            (up.losses.get(slope.descent()) - down.losses.get(slope.descent()))
                                                    / (2 * nudge),
                                            within(1e-3
                                                    * (1 + Math.sqrt(Math.abs(base.losses.get(slope.descent())))))));
                    unchecked.remove(learner);
                }
            }
        }
        assertThat(unchecked).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("learnedPairs")
    void learnsTheTarget(String method, String task, String more) {
        assertReaches(
                HELD_TO_THE_TIGHTER_BOUND.contains(method) ? 0.03 : 0.05,
                method,
                SMALL.get(task),
                TRAINING + block(task) + more);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pgfn-calibrated", "tb-variance"})
    void learnsAThreeByThreeLattice(String method) {
        assertReaches(0.03, method, "{type: ising, rows: 3}", TRAINING);
    }

    private static void assertReaches(double bound, String name, String yaml, String settings) {
        Task task = Fixtures.task(yaml).task();
        StateGraph graph = StateGraph.of(task).orElseThrow();
        Method method = Fixtures.method(name, task, settings);
        double distance = graph.totalVariation((Model) method.snapshot());
        assertThat(distance).as("before training").isGreaterThan(0.15);
        for (int steps = 0; steps < MOST_STEPS && distance > bound; steps += 250) {
            distance = graph.totalVariation((Model) Fixtures.train(method, 250));
        }
        assertThat(distance).isLessThanOrEqualTo(bound);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sets", "selection", "ising", "bits", "phylo"})
    void mcmcMatchesTheExactMarginalOfEveryFeature(String name) {
        Task task = Fixtures.task(SMALL.get(name)).task();
        StateGraph graph = StateGraph.of(task).orElseThrow();
        double[] exact = new double[task.featureCount()];
        double[] target = graph.target();
        IntStream.range(0, target.length)
                .forEach(i -> Arrays.stream(
                                task.featuresOf(graph.objects().get(i)).indices())
                        .forEach(feature -> exact[feature] += target[i]));
        double[] sampled = new double[task.featureCount()];
        Fixtures.train(Fixtures.method("mcmc", task, "block=3"), 8000)
                .sample(
                        2048,
                        1,
                        object -> Arrays.stream(task.featuresOf(object).indices())
                                .forEach(feature -> sampled[feature] += 1.0 / 2048));
        // Four standard errors of 2048 independent draws.
        assertThat(sampled).containsExactly(exact, within(0.045));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pc", "mam"})
    void marginalsWorkWithAnyAlphabet(String name) {
        SequenceTask task = SequenceTask.of(3, 3, values -> 0.7 * values[0] + (values[1] == values[2] ? 1.5 : 0));
        Model model = (Model) Fixtures.train(Fixtures.method(name, task, TRAINING + " flowRate=1e-3"), 3000);
        assertThat(new SubsetMarginals(task, 3).error(model)).isLessThan(0.02);
    }

    @Test
    void pcsMarginalsOnAFourByFourLatticeAreNearExact() {
        SequenceTask task =
                (SequenceTask) Fixtures.task("{type: ising, rows: 4}").task();
        Method method = Fixtures.method("pc", task, TRAINING);
        SubsetMarginals anySize = new SubsetMarginals(task, 16);
        assertThat(anySize.error((Model) method.snapshot())).isGreaterThan(0.1);
        assertThat(anySize.error((Model) Fixtures.train(method, 10_000))).isLessThanOrEqualTo(0.02);
    }
}
