package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** What the built-in tasks add to the public API: facts about their data, and quicker ways to the same answers. */
public interface BenchmarkTask extends ScoredTask {
    TaskFacts facts();

    /** The general metric that decides a race, where that is not the task's own first one. */
    default Optional<String> decidingMetric() {
        return Optional.empty();
    }

    /** How many samples a checkpoint draws. */
    default int sampleCount() {
        return Evidence.affordableSamples(this);
    }

    /** The log reward by the cheapest way, for work that is off the clock. */
    default double scoringLogReward(State object) {
        return object.logReward();
    }

    /** For a task with too many components to list, those that matter given some draws from the target. */
    default Optional<Components> componentsNear(List<State> draws) {
        return Optional.empty();
    }

    /** A chain whose moves cost less, or mix better, than the general ones. */
    default Optional<TemperedChain> newChain() {
        return Optional.empty();
    }

    /** The smallest block with which the particles' move can reach every object. */
    default int smallestBlock() {
        return 1;
    }

    static int smallestBlock(Task task) {
        return task instanceof BenchmarkTask known ? known.smallestBlock() : 1;
    }

    /** Whether an object's text goes on after this line. */
    default boolean continuesOnNextLine(String line) {
        return false;
    }

    /** The log reward from which an object can count as finding a mode. */
    default double modeLogReward() {
        return Double.POSITIVE_INFINITY;
    }

    /** Marks the modes that an object is close enough to. */
    default void markModes(State object, BitSet found) {}
}
