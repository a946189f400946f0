package dev.pgfn.core.method;

import dev.pgfn.core.task.State;

/** Draws objects from a policy without keeping what a gradient would need. */
public final class Rollouts {
    private final State initial;
    private final int horizon;
    private final Choices choices;

    /** Makes room for {@code capacity} objects at a time. */
    public Rollouts(Training training, Policy policy, int capacity) {
        initial = training.task().initialState();
        horizon = training.task().horizon();
        choices = policy.newChoices(capacity);
    }

    /** Replaces the first {@code count} states with independent draws. */
    public void draw(State[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i].copyFrom(initial);
        }
        for (int t = 0; t < horizon; t++) {
            choices.evaluate(into, count);
            for (int i = 0; i < count; i++) {
                into[i].apply(choices.draw(i, 0));
            }
        }
    }
}
