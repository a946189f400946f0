package dev.pgfn.core.internal.random;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import org.apache.commons.rng.UniformRandomProvider;

/** Builds objects by uniformly random actions. */
public final class RandomObjects {
    private RandomObjects() {}

    public static State draw(Task task, UniformRandomProvider random) {
        State state = task.initialState();
        Bits legal = new Bits(task.actionCount());
        for (int t = 0; t < task.horizon(); t++) {
            legal.clear();
            state.legalActions(legal);
            state.apply(legal.select(random.nextInt(legal.count())));
        }
        return state;
    }
}
