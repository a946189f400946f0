package dev.pgfn.core.method;

import dev.pgfn.core.task.State;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Draws objects from a policy without keeping what a gradient would need. */
public final class Rollouts {
    private final Training training;
    private final State initial;
    private final int horizon;
    private final Choices choices;

    /** Makes room for {@code capacity} objects at a time. */
    public Rollouts(Training training, Policy policy, int capacity) {
        this.training = training;
        initial = training.task().initialState();
        horizon = training.task().horizon();
        choices = policy.newChoices(capacity);
    }

    /** Replaces the first {@code count} states with independent draws. */
    public void draw(State[] into, int count) {
        draw(into, count, null);
    }

    /** The same, and writes each trajectory's log p_F - log p_B if there is room for it. */
    void draw(State[] into, int count, double @Nullable [] logRatios) {
        for (int i = 0; i < count; i++) {
            into[i].copyFrom(initial);
        }
        if (logRatios != null) {
            Arrays.fill(logRatios, 0);
        }
        for (int t = 0; t < horizon; t++) {
            choices.evaluate(into, count);
            for (int i = 0; i < count; i++) {
                into[i].apply(choices.draw(i, 0));
                if (logRatios != null) {
                    logRatios[i] += choices.logProbability(i) + Math.log(into[i].parentCount());
                }
            }
        }
    }

    /** Takes finished objects back to the initial state by p_B, and writes each way's log p_F - log p_B. */
    void retrace(State[] objects, int count, double[] logRatios) {
        Arrays.fill(logRatios, 0);
        int[] actions = new int[count];
        for (int t = 0; t < horizon; t++) {
            for (int i = 0; i < count; i++) {
                logRatios[i] += Math.log(objects[i].parentCount());
                actions[i] = training.stepBack(objects[i]);
            }
            choices.evaluate(objects, count);
            for (int i = 0; i < count; i++) {
                choices.choose(i, actions[i]);
                logRatios[i] += choices.logProbability(i);
            }
        }
    }
}
