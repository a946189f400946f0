package dev.pgfn.core.internal.check;

import dev.pgfn.core.task.DescribedTask;
import dev.pgfn.core.task.Descriptions;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.Optional;

/** Holds a task's descriptions of one state against those that it works out afresh. */
public final class DescriptionCheck implements Descriptions {
    private static final double TOLERANCE = 1e-5;
    private static final double LARGEST = 1e4;

    private final double[][] values;

    private DescriptionCheck(int count, int size) {
        values = new double[count][size];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    @Override
    public void set(int place, int number, double value) {
        values[place][number] = value;
    }

    @Override
    public double inverseTemperature() {
        return 1;
    }

    /** For each of the actions, its numbers. One that was not set is NaN. */
    public static double[][] describe(DescribedTask task, State state, int[] actions) {
        DescriptionCheck into = new DescriptionCheck(actions.length, task.descriptionSize());
        task.describe(state, actions, actions.length, into);
        return into.values;
    }

    /** What is wrong with the descriptions of a state that has these legal actions, if anything. */
    public static Optional<String> fault(DescribedTask task, State state, int[] legal) {
        State fresh = task.copyOf(state);
        double soFar = task.logRewardSoFar(state);
        double expected = legal.length == 0 ? state.logReward() : task.logRewardSoFar(fresh);
        if (!near(soFar, expected)) {
            return Optional.of("logRewardSoFar() is " + soFar + ", but "
                    + (legal.length == 0 ? "the finished object's log reward is " : "a fresh copy of the state gives ")
                    + expected + ".");
        }
        if (legal.length == 0) {
            return Optional.empty();
        }
        if (task.actionsLeft(state) < 1) {
            return Optional.of("actionsLeft() must be 1 or more while actions are legal.");
        }
        double[][] kept = describe(task, state, legal);
        double[][] afresh = describe(task, fresh, legal);
        for (int place = 0; place < legal.length; place++) {
            for (int number = 0; number < kept[place].length; number++) {
                double value = kept[place][number];
                boolean wild = !(Math.abs(value) <= LARGEST);
                if (wild || !near(value, afresh[place][number])) {
                    return Optional.of(
                            "number " + number + " of the description of action " + legal[place] + " is " + value
                                    + (wild
                                            ? ". Set every number, and scale it to about -20 to 20."
                                            : ", but a fresh copy of the state gives " + afresh[place][number]
                                                    + ". What is kept up for describe() must follow apply, undo and copyFrom."));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean near(double a, double b) {
        return Math.abs(a - b) <= TOLERANCE * (1 + Math.abs(b));
    }
}
