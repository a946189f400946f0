package dev.pgfn.benchmarks.internal.jmh;

import dev.pgfn.benchmarks.internal.task.bits.BitsTask;
import dev.pgfn.benchmarks.internal.task.phylo.Newick;
import dev.pgfn.benchmarks.internal.task.phylo.PhyloTask;
import dev.pgfn.benchmarks.internal.task.plain.PlainRewards;
import dev.pgfn.benchmarks.internal.task.selection.SelectionTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** One whole reward, by the task's own algorithm or by the plain one that it replaces. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class RewardBenchmark {
    @Param("bits-256")
    public String task;

    /** fast or plain. */
    @Param("fast")
    public String algorithm;

    private List<DoubleSupplier> rewards;
    private int next;

    /** Empty for a task whose reward is plain already. */
    static Optional<Function<State, DoubleSupplier>> plain(Task task) {
        if (task instanceof BitsTask bits) {
            return Optional.of(object -> {
                int[] values = bits.values(object);
                return () -> bits.modes().stream()
                        .mapToInt(mode -> PlainRewards.editDistance(values, mode))
                        .min()
                        .orElseThrow();
            });
        }
        if (task instanceof PhyloTask phylo) {
            return Optional.of(object -> {
                int[][] joins = PlainRewards.joins(
                        Newick.parse(phylo.format(object)), phylo.alignment().taxa());
                return () -> PlainRewards.parsimony(phylo.alignment(), joins);
            });
        }
        return task instanceof SelectionTask selection
                ? Optional.of(object -> () -> selection.logLikelihoodByLibrary(object))
                : Optional.empty();
    }

    @Setup
    public void start() {
        Task space = NamedTasks.create(task).task();
        State scratch = space.initialState();
        State initial = space.initialState();
        // By way of the initial state, so that nothing is left of the last object's score.
        Function<State, DoubleSupplier> fast = object -> () -> {
            scratch.copyFrom(initial);
            scratch.copyFrom(object);
            return scratch.logReward();
        };
        rewards = Stream.of(NamedTasks.randomObjects(space))
                .map(algorithm.equals("fast") ? fast : plain(space).orElseThrow())
                .toList();
    }

    @Benchmark
    public double reward() {
        next = (next + 1) % rewards.size();
        return rewards.get(next).getAsDouble();
    }
}
