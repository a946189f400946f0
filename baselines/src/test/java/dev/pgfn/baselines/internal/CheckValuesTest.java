package dev.pgfn.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.core.internal.mlp.VectorEngine;
import dev.pgfn.core.method.Chains;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckValuesTest {
    private static Training training(Task task, MethodType type, Map<String, String> settings) {
        return new Training(task, Settings.of(type.settings(), settings), new VectorEngine(1), 1, Observer.NONE);
    }

    /** Sets a policy of one hidden unit over two actions to these probabilities, whatever the state. */
    private static Engine fixedAt(double first, double second) {
        return new Engine() {
            @Override
            public Network create(NetworkSpec spec) {
                Network network = new VectorEngine(1).create(spec);
                network.load(new float[] {0, 0, 0, 0, 0, (float) Math.log(first), (float) Math.log(second)});
                return network;
            }

            @Override
            public String description() {
                return "fixed";
            }

            @Override
            public void close() {}
        };
    }

    @ParameterizedTest
    @CsvSource({"-1,0.6936471", "0,0.0009995", "1,3.0445701"})
    void theTeachersRewardIsADoubleLogarithm(double delta, double inner) {
        assertThat(Math.exp(AdaptiveTeachers.teacherLogReward(delta, 6) - 3)).isCloseTo(inner, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"-1,0.0981329", "0,0.4804530", "1,1.7246563"})
    void acesLossIsASquaredSoftplusOnOverAllocatedObjects(double residual, double loss) {
        assertThat(ComplementaryExploration.explorerLoss(residual, true)).isCloseTo(loss, within(1e-7));
        assertThat(ComplementaryExploration.explorerLoss(residual, false)).isEqualTo(residual * residual);
    }

    @Test
    void withTheOverAllocatedSetFixedTheExplorerLearnsTheTemperedRewardOnTheRest() {
        Task task = SubsetTask.of(1, 4, elements -> 4 * Math.log(elements[0] + 1));
        BalancedModel explorer = new BalancedModel(
                training(
                        task, ComplementaryExploration.TYPE, Map.of("width", "8", "optimizer", "adam", "rate", "0.01")),
                32);
        for (int step = 0; step < 4000; step++) {
            explorer.batch.rollOut(0.3);
            for (int i = 0; i < 32; i++) {
                boolean overAllocated = task.format(explorer.batch.object(i)).equals("3");
                explorer.addGradient(
                        i,
                        ComplementaryExploration.explorerLossDerivative(
                                        explorer.residual(i, 0.25 * explorer.batch.logReward(i)), overAllocated)
                                / 32);
            }
            explorer.descend(0);
        }
        double[] flows = Arrays.stream(explorer.policy.snapshot().logPolicy(List.of(task.initialState()))[0])
                .map(logP -> Math.exp(explorer.logZ.value() + logP))
                .toArray();
        assertThat(flows).containsExactly(new double[] {1, 2, 3, 0}, within(0.1));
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
    void halfOfAReplayedBatchComesFromTheBestTenthOfTheLatestObjects() {
        Task task = SubsetTask.of(1, 5000, elements -> elements[0]);
        Training training = training(task, AdaptiveTeachers.TYPE, Map.of("width", "4", "replaySize", "100"));
        Trajectories batch = new Trajectories(training, training.newPolicy(), 100);
        Replay replay = new Replay(training);
        for (int round = 0; round < 2; round++) {
            batch.rollOut(1);
            replay.add(batch);
        }
        double[] held =
                IntStream.range(0, 100).mapToDouble(batch::logReward).sorted().toArray();
        replay.fill(batch);
        double[] drawn = IntStream.range(0, 100)
                .mapToDouble(i -> batch.object(i).logReward())
                .toArray();
        assertThat(held).contains(drawn);
        assertThat(Arrays.stream(drawn).filter(logReward -> logReward >= held[90]))
                .hasSize(50);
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
