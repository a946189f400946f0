package dev.pgfn.core.task;

import org.jspecify.annotations.Nullable;

/** A state that is the set of actions taken so far. Actions come in groups, and each group gives at most one. */
abstract class ComponentState implements State {
    private final Bits taken;
    private final Bits legal;
    private final int groupSize;
    private final int horizon;
    private int count;
    private int @Nullable [] scratch;

    ComponentState(int groups, int groupSize, int horizon) {
        this.taken = new Bits(groups * groupSize);
        this.legal = new Bits(groups * groupSize);
        this.groupSize = groupSize;
        this.horizon = horizon;
        legal.set(0, legal.size());
    }

    /** The actions of a finished object in rising order, in an array that the next call overwrites. */
    final int[] actions() {
        if (count != horizon) {
            throw new IllegalStateException("The object is not finished: " + count + " of " + horizon + " actions");
        }
        if (scratch == null) {
            scratch = new int[horizon];
        }
        taken.indices(scratch);
        return scratch;
    }

    @Override
    public final void copyFrom(State other) {
        ComponentState source = (ComponentState) other;
        taken.copyFrom(source.taken);
        legal.copyFrom(source.legal);
        count = source.count;
    }

    @Override
    public final void features(Bits into) {
        into.copyFrom(taken);
    }

    @Override
    public final void legalActions(Bits into) {
        if (count < horizon) {
            into.copyFrom(legal);
        }
    }

    @Override
    public final void apply(int action) {
        if (count == horizon || !legal.get(action)) {
            throw new IllegalArgumentException("Action " + action + " is not legal after " + taken);
        }
        taken.set(action);
        int first = action - action % groupSize;
        for (int i = first; i < first + groupSize; i++) {
            legal.clear(i);
        }
        count++;
    }

    @Override
    public final int parentCount() {
        return count;
    }

    @Override
    public final int undo(int parent) {
        int action = taken.select(parent);
        taken.clear(action);
        int first = action - action % groupSize;
        legal.set(first, first + groupSize);
        count--;
        return action;
    }
}
