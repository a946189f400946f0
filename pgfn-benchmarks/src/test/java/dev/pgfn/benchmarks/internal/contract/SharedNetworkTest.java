package dev.pgfn.benchmarks.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.core.MethodCheck;
import dev.pgfn.core.Trainer;
import dev.pgfn.core.internal.check.DescriptionCheck;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.DescribedTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import dev.pgfn.core.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shared network and annealing, on every task that describes its actions. */
@Execution(ExecutionMode.CONCURRENT)
class SharedNetworkTest {
    private static final List<String> SMALL = List.of(
            "{type: sets, size: 3, universe: 6}",
            "{type: selection, features: 4, rows: 16}",
            "{type: ising, rows: 2, columns: 3}",
            "{type: ising, rows: 2, columns: 3, order: append}",
            "{type: phylo, taxa: 5, sites: 40, temperature: 2}",
            "{type: dag, nodes: 3, rows: 10}");

    static Stream<Arguments> pairs() {
        return Fixtures.REGISTRY.methods().stream()
                .filter(MethodType::hasPolicy)
                .map(MethodType::name)
                .filter(name -> !name.equals("mam"))
                .flatMap(name -> SMALL.stream()
                        .filter(task -> !name.matches("pc|wdce") || task.matches(".*(selection|ising)(?!.*append).*"))
                        .map(task -> arguments(name, task)));
    }

    private static String block(String yaml) {
        return yaml.contains("phylo") ? " block=3" : yaml.contains("append") ? " block=6" : "";
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void gradientsEqualFiniteDifferencesWhileAnnealing(String name, String yaml) {
        MethodType type = Fixtures.REGISTRY.method(name);
        assertThatCode(() -> MethodCheck.verifyGradients(
                        type,
                        Fixtures.task(yaml).task(),
                        Fixtures.values(
                                type,
                                "network=shared anneal=3 annealSteps=5 batch=4 rounds=1 handOver=3 scans=2"
                                        + block(yaml))))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @MethodSource("pairs")
    @Tag("slow")
    @Tag("learning")
    void learnsTheTarget(String name, String yaml) {
        Task task = Fixtures.task(yaml).task();
        StateGraph graph = StateGraph.of(task).orElseThrow();
        String row = "shared-" + (yaml.contains("append") ? "appended" : yaml.split("[ ,]")[1]);
        boolean learnsFlows = name.matches("db|subtb|pc|pgfn|pgfn-calibrated");
        Method method = Fixtures.method(
                name,
                task,
                "network=shared logZ=batch anneal=4 annealSteps=100" + block(yaml)
                        + (learnsFlows ? "" : " rate=3e-3 flowRate=3e-3"),
                Budgets.SEED);
        assertThat(graph.totalVariation((Model) method.snapshot()))
                .as("before training")
                .isGreaterThan(0.15);
        assertThat(Fixtures.finalTotalVariation(method, graph, Budgets.steps(row, name)))
                .isLessThanOrEqualTo(0.05);
    }

    @Property(tries = 25, seed = "1")
    void descriptionsThatAreKeptUpEqualThoseWorkedOutAfresh(
            @ForAll @IntRange(max = 5) int kind,
            @ForAll @IntRange(min = 4, max = 9) int size,
            @ForAll @IntRange(max = 99) int seed) {
        DescribedTask task = (DescribedTask) Fixtures.task(List.of(
                                "{type: sets, size: N, seed: S}",
                                "{type: selection, features: N, seed: S, slabSd: 2}",
                                "{type: ising, rows: 3, columns: N, coupling: 0.S}",
                                "{type: phylo, taxa: N, sites: 90, seed: S}",
                                "{type: dag, nodes: N, seed: S}",
                                "{type: bits, length: 16, modes: N, seed: S}")
                        .get(kind)
                        .replace("N,", size + ",")
                        .replaceAll("S(?=[,}])", "" + seed))
                .task();
        Random random = new Random(seed);
        State[] states = {task.initialState(), task.initialState()};
        for (int change = 0; change < 400; change++) {
            int which = random.nextInt(2);
            State state = states[which];
            int[] legal = legal(task, state);
            if (random.nextInt(20) == 0) {
                state.copyFrom(random.nextBoolean() ? states[1 - which] : task.copyOf(states[1 - which]));
            } else if (legal.length > 0 && (state.parentCount() == 0 || random.nextInt(3) > 0)) {
                state.apply(legal[random.nextInt(legal.length)]);
            } else {
                state.undo(random.nextInt(state.parentCount()));
            }
            if (random.nextBoolean()) {
                assertThat(DescriptionCheck.fault(task, state, legal(task, state)))
                        .isEmpty();
            }
        }
    }

    private static int[] legal(Task task, State state) {
        Bits legal = new Bits(task.actionCount());
        state.legalActions(legal);
        return legal.indices();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: sets, size: 2, data: F}                    | element,utility/a,1/b,5/c,2/d,3          | element,utility/a,1e3/b,5e3/c,2e3/d,3e3                | ""
        {type: ising, data: F T}                          | 3 3/1 2 1/2 3 -0.5/1 3 2                 | 3 3/1 2 100/2 3 -50/1 3 200                            | ", temperature: 100"
        {type: phylo, data: F T}                          | >a/ACGT/>b/ACGA/>c/TCAA/>d/TGAA/>e/TGAC  | >a/ACGTACGT/>b/ACGAACGA/>c/TCAATCAA/>d/TGAATGAA/>e/TGACTGAC | ", temperature: 2"
        {type: dag, data: F}                              | a,b,y/1,5,2/3,4,4/2,8,1/7,1,9/5,5,4      | a,b,y/10,5,102/30,4,104/20,8,101/70,1,109/50,5,104     | ""
        {type: selection, data: F, response: y, holdout: 0} | a,b,y/1,5,2/3,4,4/2,8,1/7,1,9/5,5,4    | a,b,y/10,5,102/30,4,104/20,8,101/70,1,109/50,5,104     | ""
        """, quoteCharacter = '"')
    void descriptionsDoNotDependOnTheDatasUnits(
            String yaml, String data, String rescaled, String temperature, @TempDir Path folder) throws IOException {
        List<double[]> described = new ArrayList<>();
        for (String content : List.of(data, rescaled)) {
            Files.writeString(folder.resolve("F"), content.replace('/', '\n'));
            DescribedTask task = (DescribedTask) Fixtures.task(
                            yaml.replace(" T}", (content.equals(data) ? "" : temperature) + "}"), folder)
                    .task();
            State state = task.initialState();
            state.apply(1);
            described.add(Arrays.stream(DescriptionCheck.describe(task, state, legal(task, state)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray());
        }
        assertThat(described.get(1)).containsExactly(described.get(0), within(1e-6));
    }

    @Test
    void aModelIsSavedAndSampledThroughTheJavaApi(@TempDir Path folder) {
        Task task = Fixtures.task("{type: ising, rows: 10}").task();
        Model model = new Trainer(task)
                .method("tb-variance")
                .set("network", "shared")
                .set("anneal", 2)
                .set("annealSteps", 20)
                .seed(Budgets.SEED)
                .train(Budgets.steps("saved-shared"));
        model.save(folder.resolve("m.pgfn"));
        Model.Estimate estimate = Model.load(folder.resolve("m.pgfn"), task).logZ(2000, 1);
        assertThat(estimate).isEqualTo(model.logZ(2000, 1));
        assertThat(estimate.value()).isCloseTo(78.6880562, within(0.03));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tb|{type: grid}||describes its actions",
                "mam|{type: ising}||no action to describe",
                "tb|{type: dag}|backward=learned|must be uniform",
                "tb|{type: dag}|layers=2|must be 1"
            })
    void whatCannotUseItIsRefusedWithTheReason(String name, String yaml, String more, String reason) {
        assertThatThrownBy(() -> Fixtures.method(
                        name, Fixtures.task(yaml).task(), "network=shared " + Objects.toString(more, "")))
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcmc", "ls", "pgfn-calibrated"})
    void annealingTrainsOnTheTemperedRewardAndEndsAtTheTrueOne(String name) {
        Task task = SubsetTask.of(1, 2, elements -> -50 + elements[0] * Math.log(16));
        ToDoubleFunction<String> shareOfTheSecond = annealing -> {
            int[] second = {0};
            Fixtures.train(
                            Fixtures.method(
                                    name,
                                    task,
                                    "width=8 optimizer=adam rate=3e-3 logZ=batch anneal=4 " + annealing,
                                    Budgets.SEED),
                            Budgets.steps("annealing"))
                    .sample(2048, 1, object -> second[0] += task.format(object).equals("1") ? 1 : 0);
            return second[0] / 2048.0;
        };
        assertThat(shareOfTheSecond.applyAsDouble("annealSteps=1000000000")).isCloseTo(2 / 3.0, within(0.04));
        assertThat(shareOfTheSecond.applyAsDouble("annealSteps=300")).isCloseTo(16 / 17.0, within(0.02));
    }
}
