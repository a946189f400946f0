package dev.pgfn.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.internal.check.TableEngine;
import dev.pgfn.core.internal.mlp.VectorEngine;
import dev.pgfn.core.method.Chains;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.network.Batch;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckValuesTest {
    private static Training training(Task task, MethodType type, Map<String, String> settings) {
        return new Training(task, Settings.of(type.settings(), settings), new VectorEngine(1), 1, Observer.NONE);
    }

    private static Engine engineOf(Function<NetworkSpec, Network> networks) {
        return new Engine() {
            @Override
            public Network create(NetworkSpec spec) {
                return networks.apply(spec);
            }

            @Override
            public String description() {
                return "made by the test";
            }

            @Override
            public void close() {}
        };
    }

    /** A policy over two actions with these probabilities, whatever the state. */
    private static Engine fixedAt(double first, double second) {
        return new TableEngine(
                (network, features, output) -> Math.log(output == 0 ? first : second), new TableEngine.Listener() {});
    }

    @ParameterizedTest
    @CsvSource({"-1,0.6936471", "0,0.0009995", "1,3.0445701"})
    void theTeachersRewardIsADoubleLogarithm(double delta, double inner) {
        assertThat(Math.exp(AdaptiveTeachers.teacherLogReward(delta, 3) - 3)).isCloseTo(inner, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"-1,0.0981329", "0,0.4804530", "1,1.7246563"})
    void acesLossIsASquaredSoftplusOnOverAllocatedObjects(double residual, double loss) {
        assertThat(ComplementaryExploration.explorerLoss(residual, true)).isCloseTo(loss, within(1e-7));
        assertThat(ComplementaryExploration.explorerLoss(residual, false)).isEqualTo(residual * residual);
    }

    @ParameterizedTest
    @ValueSource(strings = {"learned", "batch"})
    void theExplorerLearnsTheTemperedRewardOnWhatTheCanonicalModelLeavesOut(String logZ) {
        // The rewards are 1, 16, 81 and 256, and the canonical model is stuck on the last.
        Task task = SubsetTask.of(1, 4, elements -> 4 * Math.log(elements[0] + 1));
        List<Network> made = new ArrayList<>();
        Engine engine = engineOf(spec -> {
            made.add(
                    made.isEmpty()
                            ? new TableEngine(
                                            (network, features, output) -> output == 3 ? 10 : 0,
                                            new TableEngine.Listener() {})
                                    .create(spec)
                            : new VectorEngine(1).create(spec));
            return made.get(made.size() - 1);
        });
        MethodType type = ComplementaryExploration.TYPE;
        Settings settings = Settings.of(
                type.settings(),
                Map.of(
                        "width",
                        "8",
                        "optimizer",
                        "adam",
                        "rate",
                        "0.01",
                        "epsilon",
                        "0.3",
                        "mixing",
                        "1",
                        "calibrate",
                        "true",
                        "logZ",
                        logZ));
        Method ace = type.create(new Training(task, settings, engine, 1, Observer.NONE));
        IntStream.range(0, 4000).forEach(step -> ace.step());
        Batch start = new Batch(1, 4, 4);
        start.wanted(0).set(0, 4);
        start.seal(1);
        made.get(1).forward(start);
        assertThat(LogSpace.normalise(IntStream.range(0, 4)
                        .mapToDouble(i -> start.outputs()[i])
                        .toArray()))
                .containsExactly(new double[] {1 / 6.0, 2 / 6.0, 3 / 6.0, 0}, within(0.015));
    }

    @Test
    void localSearchsStochasticRuleKeepsTheTargetUnderAPoorPolicy() {
        Task task = SubsetTask.of(1, 2, elements -> elements[0] * Math.log(3));
        Training training = new Training(
                task,
                Settings.of(Training.SETTINGS, Map.of("width", "1", "layers", "1")),
                fixedAt(0.8, 0.2),
                1,
                Observer.NONE);
        Chains chain = new Chains(training, training.newPolicy(), 1, 1);
        chain.start(new State[] {task.parse("0")});
        double inSecond = 0;
        for (int move = 0; move < 100_000; move++) {
            chain.propose(true);
            if (chain.passesMetropolis(0)) {
                chain.accept(0);
            }
            inSecond += chain.logReward(0) > 0 ? 1e-5 : 0;
        }
        assertThat(inSecond).isCloseTo(0.75, within(0.015));
    }

    @Test
    void replayHoldsDistinctObjectsAndLetsTheOldestOutsideTheBestTenthGo() {
        SubsetTask task = SubsetTask.of(1, 500, elements -> -elements[0]);
        Training training = training(task, AdaptiveTeachers.TYPE, Map.of("width", "4", "replaySize", "20"));
        Policy policy = training.newPolicy();
        Trajectories one = new Trajectories(training, policy, 1);
        Replay replay = new Replay(training);
        IntStream.concat(IntStream.range(0, 50), IntStream.generate(() -> 49).limit(100))
                .forEach(element -> {
                    one.walkBack(0, task.stateOf(element), -element);
                    one.score();
                    replay.add(one);
                });
        Trajectories batch = new Trajectories(training, policy, 1000);
        replay.fill(batch);
        List<Integer> drawn = IntStream.range(0, 1000)
                .mapToObj(i -> task.elements(batch.object(i))[0])
                .toList();
        assertThat(drawn.subList(0, 500)).containsOnly(0, 1);
        assertThat(drawn.subList(500, 1000))
                .hasSameElementsAs(IntStream.range(32, 50).boxed().toList())
                .contains(32, 49);
    }

    @Test
    void calibrationStartsLogZAtTheRewardsScale() {
        Task task = SubsetTask.of(2, 4, elements -> -500);
        for (MethodType type : List.of(TrajectoryBalance.TYPE, TrajectoryBalance.CALIBRATED)) {
            Method method = type.create(training(task, type, Map.of("width", "8")));
            method.step();
            Map<String, Double> seen = new HashMap<>();
            method.diagnostics(seen::put);
            assertThat(seen.get("learned_log_z"))
                    .isCloseTo(type == TrajectoryBalance.TYPE ? 0 : -500 + Math.log(6), within(0.3));
        }
    }
}
