package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;

/** A chain over sequences, which keeps its object as the value of each position. */
public abstract class ValuesChain implements TemperedChain {
    protected final SequenceTask task;
    protected final int[] values;
    protected double logReward;

    protected ValuesChain(SequenceTask task) {
        this.task = task;
        values = new int[task.horizon()];
    }

    @Override
    public final void start(State object) {
        System.arraycopy(task.values(object), 0, values, 0, values.length);
        logReward = Scoring.logReward(task, object);
    }

    @Override
    public final void copyFrom(TemperedChain other) {
        System.arraycopy(((ValuesChain) other).values, 0, values, 0, values.length);
        logReward = other.logReward();
    }

    @Override
    public final double logReward() {
        return logReward;
    }

    @Override
    public final State object() {
        return task.stateOf(values);
    }
}
