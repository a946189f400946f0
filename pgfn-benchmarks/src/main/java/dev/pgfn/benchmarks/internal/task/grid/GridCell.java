package dev.pgfn.benchmarks.internal.task.grid;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.ReversibleState;
import dev.pgfn.core.task.State;

/** A point of the grid. Action k adds 1 to coordinate k, and the last action stops. */
final class GridCell implements ReversibleState {
    private final GridTask task;
    private final int[] coordinates;
    private boolean stopped;

    GridCell(GridTask task, int[] coordinates, boolean stopped) {
        this.task = task;
        this.coordinates = coordinates;
        this.stopped = stopped;
    }

    int[] coordinates() {
        return coordinates;
    }

    @Override
    public void copyFrom(State other) {
        System.arraycopy(((GridCell) other).coordinates, 0, coordinates, 0, coordinates.length);
        stopped = ((GridCell) other).stopped;
    }

    @Override
    public void features(Bits into) {
        for (int axis = 0; axis < coordinates.length; axis++) {
            into.set(axis * task.side() + coordinates[axis]);
        }
        if (stopped) {
            into.set(coordinates.length * task.side());
        }
    }

    @Override
    public void legalActions(Bits into) {
        for (int action = 0; action <= coordinates.length && !stopped; action++) {
            if (action == coordinates.length || coordinates[action] < task.side() - 1) {
                into.set(action);
            }
        }
    }

    @Override
    public void apply(int action) {
        if (action == coordinates.length) {
            stopped = true;
        } else {
            coordinates[action]++;
        }
    }

    /** Bit k is on if action k leads here. */
    private long arrivals() {
        long mask = 0;
        for (int axis = 0; axis < coordinates.length; axis++) {
            mask |= coordinates[axis] > 0 ? 1L << axis : 0;
        }
        return stopped ? 1L << coordinates.length : mask;
    }

    @Override
    public int parentCount() {
        return Long.bitCount(arrivals());
    }

    @Override
    public int undo(int parent) {
        long mask = arrivals();
        for (int skipped = 0; skipped < parent; skipped++) {
            mask &= mask - 1;
        }
        int action = Long.numberOfTrailingZeros(mask);
        undoAction(action);
        return action;
    }

    @Override
    public void parentActions(Bits into) {
        into.setMask(0, arrivals());
    }

    @Override
    public void undoAction(int action) {
        if (action == coordinates.length) {
            stopped = false;
        } else {
            coordinates[action]--;
        }
    }

    @Override
    public double logReward() {
        return task.logReward(coordinates);
    }
}
