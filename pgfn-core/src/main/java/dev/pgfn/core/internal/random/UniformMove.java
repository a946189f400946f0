package dev.pgfn.core.internal.random;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import org.apache.commons.rng.UniformRandomProvider;

/** The particles' move with no network: some steps back by the uniform p_B, and forward again by uniform actions. */
public final class UniformMove {
    private final Bits legal;

    public UniformMove(Task task) {
        legal = new Bits(task.actionCount());
    }

    /** Moves a finished object in place, and returns the log of the reverse move's probability over this one's. */
    public double propose(State object, int depth, UniformRandomProvider random) {
        double logRatio = 0;
        for (int t = 0; t < depth; t++) {
            int parents = object.parentCount();
            object.undo(random.nextInt(parents));
            logRatio += Math.log((double) parents / countLegal(object));
        }
        for (int t = 0; t < depth; t++) {
            int count = countLegal(object);
            object.apply(legal.select(random.nextInt(count)));
            logRatio += Math.log((double) count / object.parentCount());
        }
        return logRatio;
    }

    private int countLegal(State state) {
        legal.clear();
        state.legalActions(legal);
        return legal.count();
    }
}
