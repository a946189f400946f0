package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.BitSet;
import java.util.List;

/** A task that knows more of itself than training needs. A user's task gets the general metrics without it. */
public interface BenchmarkTask extends Task {
    /** May take seconds, since it works out the exact answers. */
    TaskFacts facts();

    /** The task's own metrics, the deciding one first. */
    List<Metric> metrics(TaskFacts facts);

    /** Which of {@link TaskFacts#components()} an object includes. */
    default int[] components(State object) {
        return new int[0];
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
