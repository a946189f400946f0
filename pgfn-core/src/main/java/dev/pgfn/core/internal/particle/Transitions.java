package dev.pgfn.core.internal.particle;

import dev.pgfn.core.method.Choices;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Regressor;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.List;

/** Steps forward from states below finished objects, and the detailed balance loss of those steps. */
final class Transitions {
    /** One step of all the objects that still take one, by row. */
    private record Step(Choices choices, Regressor.Values flows, int[] rows, double[] logParents) {}

    private final Training training;
    private final Policy policy;
    private final Regressor flow;
    private final int size;
    private final int stop;
    private final boolean toTheEnd;
    private final List<Step> steps = new ArrayList<>();
    private final int[] stepsBack;
    private final int[] stepsForward;
    private final boolean[] ends;
    private final int[] going;
    private final State[] gathered;
    private final double[] logRewards;

    /** They go on until each object is finished again, or else take one step. */
    Transitions(Training training, Policy policy, Regressor flow, boolean toTheEnd) {
        this.training = training;
        this.policy = policy;
        this.flow = flow;
        this.toTheEnd = toTheEnd;
        size = training.batchSize();
        stop = training.task().stopAction();
        stepsBack = new int[size];
        stepsForward = new int[size];
        ends = new boolean[size];
        going = new int[size];
        gathered = new State[size];
        logRewards = new double[size];
        stepAt(toTheEnd ? 0 : 1);
    }

    private Step stepAt(int t) {
        while (steps.size() <= t) {
            steps.add(new Step(policy.newChoices(size), flow.newValues(size), new int[size], new double[size]));
        }
        return steps.get(t);
    }

    /**
     * Takes each object back by its depth and forward by the policy, in place. Adds the gradient of the mean squared
     * residual of the forward steps, and returns that loss.
     */
    double backAndForth(State[] objects, int[] depths, double epsilon) {
        for (int i = 0; i < size; i++) {
            for (stepsBack[i] = 0; stepsBack[i] < depths[i] && objects[i].parentCount() > 0; stepsBack[i]++) {
                training.stepBack(objects[i]);
            }
            going[i] = i;
        }
        int left = size;
        for (int t = 0; left > 0 && (toTheEnd || t == 0); t++) {
            left = advance(objects, t, left, epsilon);
        }
        if (left > 0) {
            keepRows(left);
            evaluateFlows(objects, 1, left);
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (ends[i]) {
                gathered[count++] = objects[i];
            }
        }
        training.logRewards(gathered, count, logRewards);
        return loss();
    }

    /** The last objects take the rows of those that have ended. The rest keep theirs, so the first layer only corrects its sums. */
    private void keepRows(int left) {
        for (int row = 0, spare = left; row < left; row++) {
            while (ends[row] && ends[spare]) {
                spare++;
            }
            going[row] = ends[row] ? spare++ : row;
        }
    }

    private Step evaluateFlows(State[] objects, int t, int count) {
        Step step = stepAt(t);
        for (int row = 0; row < count; row++) {
            gathered[row] = objects[going[row]];
            step.rows()[going[row]] = row;
        }
        step.flows().evaluate(gathered, count);
        return step;
    }

    /** Returns how many objects are still unfinished. */
    private int advance(State[] objects, int t, int count, double epsilon) {
        Step step = evaluateFlows(objects, t, count);
        step.choices().evaluateToDraw(gathered, count);
        int left = 0;
        for (int row = 0; row < count; row++) {
            int i = going[row];
            int action = step.choices().draw(row, epsilon);
            objects[i].apply(action);
            step.logParents()[row] = Math.log(objects[i].parentCount());
            stepsForward[i] = t + 1;
            ends[i] = stop == Task.NO_STOP ? t + 1 == stepsBack[i] : action == stop;
            if (!ends[i]) {
                going[left++] = i;
            }
        }
        return left;
    }

    private double loss() {
        double loss = 0;
        int rewardsUsed = 0;
        for (int i = 0; i < size; i++) {
            double weight = 1.0 / (size * stepsForward[i]);
            for (int t = 0; t < stepsForward[i]; t++) {
                Step step = steps.get(t);
                int row = step.rows()[i];
                Step next = ends[i] && t + 1 == stepsForward[i] ? null : steps.get(t + 1);
                double childFlow =
                        next == null ? logRewards[rewardsUsed++] : next.flows().get(next.rows()[i]);
                double residual =
                        step.flows().get(row) + step.choices().logProbability(row) - childFlow + step.logParents()[row];
                loss += weight * residual * residual;
                double derivative = 2 * weight * residual;
                step.flows().addGradient(row, derivative);
                step.choices().addGradient(row, derivative);
                if (next != null) {
                    next.flows().addGradient(next.rows()[i], -derivative);
                }
            }
        }
        return loss;
    }

    int stepsBack(int i) {
        return stepsBack[i];
    }

    int stepsForward(int i) {
        return stepsForward[i];
    }
}
