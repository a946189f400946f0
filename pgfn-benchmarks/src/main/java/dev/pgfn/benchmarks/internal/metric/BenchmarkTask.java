package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** What the built-in tasks add to the public API: facts about their data, and quicker ways to the same answers. */
public interface BenchmarkTask extends ScoredTask {
    TaskFacts facts();

    /** The first of these that the task has decides a race, in place of the task's own first metric. */
    default List<String> decidingMetrics() {
        return List.of();
    }

    /** How many samples a checkpoint draws. */
    default int sampleCount() {
        return CheckpointEvaluation.affordableSamples(this);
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
        if (task instanceof SequenceTask sequences && sequences.buildOrder() == SequenceTask.Order.APPEND) {
            return task.horizon();
        }
        return task instanceof BenchmarkTask known ? known.smallestBlock() : 1;
    }

    /** Called just before the clock starts, to forget whatever a warm-up has cached and to start whatever rewards need. */
    default void beforeTraining() {}

    /** Whether another process works the rewards out. */
    default boolean isRemote() {
        return false;
    }

    /** The whole instance as plain data, from which a program can work out any reward itself. */
    Record instance();

    /** What a state keeps in order to describe its actions, where that is large. */
    default double trackerBytes() {
        return 0;
    }

    /** The target beside the final sampler, for a task that can be drawn. */
    default Optional<RunResult.Picture> picture(Evaluation last) {
        return Optional.empty();
    }

    /** The text of each object in a file, with the line on which it starts. */
    default List<TextFile.Line> objectsIn(TextFile file) {
        return file.lines();
    }

    /** The log reward from which an object can count as finding a mode. */
    default double modeLogReward() {
        return Double.POSITIVE_INFINITY;
    }

    /** Marks the modes that an object is close enough to. */
    default void markModes(State object, BitSet found) {}
}
