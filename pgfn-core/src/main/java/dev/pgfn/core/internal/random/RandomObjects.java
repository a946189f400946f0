package dev.pgfn.core.internal.random;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.function.IntUnaryOperator;

/** Builds objects by uniformly random actions. */
public final class RandomObjects {
    private RandomObjects() {}

    /** {@code below} draws a number from 0 up to, but not including, its argument. */
    public static State draw(Task task, IntUnaryOperator below) {
        State state = task.initialState();
        Bits legal = new Bits(task.actionCount());
        for (int t = 0; t < task.horizon(); t++) {
            legal.clear();
            state.legalActions(legal);
            state.apply(legal.select(below.applyAsInt(legal.count())));
        }
        return state;
    }
}
