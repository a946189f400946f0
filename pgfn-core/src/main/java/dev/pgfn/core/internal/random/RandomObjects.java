package dev.pgfn.core.internal.random;

import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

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
            int action = legal.select(below.applyAsInt(legal.count()));
            state.apply(action);
            if (action == task.stopAction()) {
                break;
            }
        }
        return state;
    }

    /** Shows the visitor each unfinished state of a random path that stops only when it must, with its number of legal actions. */
    public static void visitLongPath(Task task, long seed, BiPredicate<State, Integer> goesOn) {
        UniformRandomProvider random = Seeds.stream(seed);
        State state = task.initialState();
        Bits legal = new Bits(task.actionCount());
        for (int t = 0; t < task.horizon(); t++) {
            legal.clear();
            state.legalActions(legal);
            if (legal.count() == 0 || !goesOn.test(state, legal.count())) {
                return;
            }
            if (legal.count() > 1 && task.stopAction() != Task.NO_STOP) {
                legal.clear(task.stopAction());
            }
            state.apply(legal.select(random.nextInt(legal.count())));
        }
    }
}
