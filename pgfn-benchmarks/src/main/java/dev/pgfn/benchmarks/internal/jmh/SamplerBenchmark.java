package dev.pgfn.benchmarks.internal.jmh;

import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.method.Chains;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Rollouts;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** One sample from a policy: by a rollout, or by a corrected move of the chain. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class SamplerBenchmark {
    static final int BATCH = 64;

    @Param("sets-64")
    public String task;

    private State[] states;
    private Rollouts rollouts;
    private Chains chains;

    @Setup
    public void start() {
        Training training = new Training(
                NamedTasks.create(task).task(),
                Settings.of(Training.SETTINGS, Map.of()),
                Engines.open(Engines.VECTOR, 1),
                1,
                Observer.NONE);
        Policy policy = training.newPolicy();
        states = training.newStates(BATCH);
        rollouts = new Rollouts(training, policy, BATCH);
        chains = new Chains(training, policy, BATCH, 1);
        rollouts.draw(states, BATCH);
        chains.start(states);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void independent() {
        rollouts.draw(states, BATCH);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void chain() {
        chains.propose(true);
        for (int i = 0; i < BATCH; i++) {
            if (chains.passesMetropolis(i)) {
                chains.accept(i);
            }
        }
    }
}
