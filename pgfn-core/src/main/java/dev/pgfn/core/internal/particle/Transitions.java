package dev.pgfn.core.internal.particle;

import dev.pgfn.core.method.Choices;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Regressor;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.task.State;
import java.util.Arrays;

/** A few steps forward from states below finished objects, and the detailed balance loss of those steps. */
final class Transitions {
    private final Training training;
    private final int size;
    private final int steps;
    private final Choices[] choices;
    private final Regressor.Values[] flows;
    private final double[][] logParents;
    private final State[] finished;
    private final double[] logRewards;

    /** {@code mayStopShort} says whether the last step can end at an unfinished state, whose flow is then needed. */
    Transitions(Training training, Policy policy, Regressor flow, int steps, boolean mayStopShort) {
        this.training = training;
        this.size = training.batchSize();
        this.steps = steps;
        choices = new Choices[steps];
        Arrays.setAll(choices, t -> policy.newChoices(size));
        flows = new Regressor.Values[mayStopShort ? steps + 1 : steps];
        Arrays.setAll(flows, t -> flow.newValues(size));
        logParents = new double[steps][size];
        finished = training.newStates(size);
        logRewards = new double[size];
    }

    /**
     * Takes each object back by its depth and forward by the policy, in place. Adds the gradient of the mean squared
     * residual of the forward steps, and returns that loss.
     */
    double backAndForth(State[] objects, int[] depths) {
        for (int i = 0; i < size; i++) {
            for (int removed = 0; removed < depths[i]; removed++) {
                training.stepBack(objects[i]);
            }
        }
        for (int t = 0; t < steps; t++) {
            flows[t].evaluate(objects, size);
            choices[t].evaluate(objects, size);
            for (int i = 0; i < size; i++) {
                objects[i].apply(choices[t].draw(i, 0));
                logParents[t][i] = Math.log(objects[i].parentCount());
            }
        }
        if (flows.length > steps) {
            flows[steps].evaluate(objects, size);
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (depths[i] == steps) {
                finished[count++] = objects[i];
            }
        }
        training.logRewards(finished, count, logRewards);
        return loss(depths);
    }

    private double loss(int[] depths) {
        double weight = 1.0 / (size * steps);
        double loss = 0;
        int rewardsUsed = 0;
        for (int i = 0; i < size; i++) {
            for (int t = 0; t < steps; t++) {
                boolean finishes = t + 1 == depths[i];
                double childFlow = finishes ? logRewards[rewardsUsed++] : flows[t + 1].get(i);
                double residual = flows[t].get(i) + choices[t].logProbability(i) - childFlow + logParents[t][i];
                loss += weight * residual * residual;
                double derivative = 2 * weight * residual;
                flows[t].addGradient(i, derivative);
                choices[t].addGradient(i, derivative);
                if (!finishes) {
                    flows[t + 1].addGradient(i, -derivative);
                }
            }
        }
        return loss;
    }
}
