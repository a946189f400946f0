package dev.pgfn.core.method;

import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** A batch of whole trajectories with their rewards, as one policy scores them. The backward policy is uniform. */
public final class Trajectories {
    private final Training training;
    private final Policy policy;
    private final int size;
    private final int horizon;
    private final State initial;
    private final State walker;
    private final State[] states;
    private final Choices[] choices;
    private final int[][] actions;
    private final int[][] parentCounts;
    private final double[] logRewards;
    private final double[] logRatios;
    private final double[] residuals;
    private double[] logOfCount = {};

    /** Makes room for {@code size} trajectories. Make it once, and use it at every step. */
    public Trajectories(Training training, Policy policy, int size) {
        this.training = training;
        this.policy = policy;
        this.size = size;
        horizon = training.task().horizon();
        initial = training.task().initialState();
        walker = training.task().initialState();
        states = training.newStates(size);
        choices = new Choices[horizon];
        Arrays.setAll(choices, t -> policy.newChoices(size));
        actions = new int[size][horizon];
        parentCounts = new int[size][horizon];
        logRewards = new double[size];
        logRatios = new double[size];
        residuals = new double[size];
    }

    public int size() {
        return size;
    }

    public Policy policy() {
        return policy;
    }

    /** Draws new trajectories from the policy, ε-greedily, scores them and asks for their rewards. */
    public void rollOut(double epsilon) {
        restart();
        for (int t = 0; t < horizon; t++) {
            choices[t].evaluate(states, size);
            for (int i = 0; i < size; i++) {
                actions[i][t] = choices[t].draw(i, epsilon);
                advance(i, t);
            }
        }
        training.logRewards(states, size, logRewards);
    }

    /** Scores the trajectories that were put in by {@link #walkBack} or {@link #copy}, at today's weights. */
    public void score() {
        restart();
        for (int t = 0; t < horizon; t++) {
            choices[t].evaluate(states, size);
            for (int i = 0; i < size; i++) {
                choices[t].choose(i, actions[i][t]);
                advance(i, t);
            }
        }
    }

    private void restart() {
        for (int i = 0; i < size; i++) {
            states[i].copyFrom(initial);
            logRatios[i] = 0;
        }
    }

    private void advance(int i, int t) {
        states[i].apply(actions[i][t]);
        parentCounts[i][t] = states[i].parentCount();
        logRatios[i] += logRatio(i, t);
    }

    /** Makes trajectory {@code i} one that p_B draws from a finished object, whose log reward is known. */
    public void walkBack(int i, State object, double logReward) {
        walkBack(i, object, new int[0], logReward);
    }

    /** Makes trajectory {@code i} one that p_B draws from {@code junction}, followed by the actions {@code ending}. */
    public void walkBack(int i, State junction, int[] ending, double logReward) {
        walker.copyFrom(junction);
        int joint = horizon - ending.length;
        for (int t = joint - 1; t >= 0; t--) {
            actions[i][t] = training.stepBack(walker);
        }
        System.arraycopy(ending, 0, actions[i], joint, ending.length);
        logRewards[i] = logReward;
    }

    /** Copies another batch into this one from place {@code at} on, or as much of it as fits. */
    public void copy(Trajectories other, int at) {
        for (int i = 0; i < Math.min(other.size, size - at); i++) {
            System.arraycopy(other.actions[i], 0, actions[at + i], 0, horizon);
            logRewards[at + i] = other.logRewards[i];
        }
    }

    /** Shows the visitor all trajectories' states after 0, 1, and so on up to d actions, with that number. */
    public void visitStates(ObjIntConsumer<State[]> visitor) {
        for (int t = 0; t <= horizon; t++) {
            for (int i = 0; i < size; i++) {
                if (t == 0) {
                    states[i].copyFrom(initial);
                } else {
                    states[i].apply(actions[i][t - 1]);
                }
            }
            visitor.accept(states, t);
        }
    }

    /** Where a scored trajectory ends. The state is reused by the next rollout. */
    public State object(int i) {
        return states[i];
    }

    public double logReward(int i) {
        return logRewards[i];
    }

    /** log p_F(τ) - log p_B(τ | x). */
    public double logRatio(int i) {
        return logRatios[i];
    }

    /** log p_F - log p_B for the action of the given number alone. */
    public double logRatio(int i, int t) {
        int parents = parentCounts[i][t];
        if (parents >= logOfCount.length) {
            logOfCount =
                    IntStream.rangeClosed(0, 2 * parents).mapToDouble(Math::log).toArray();
        }
        return choices[t].logProbability(i) + logOfCount[parents];
    }

    /** The trajectory balance residual without log Z: log p_F(τ) - log R(x) - log p_B(τ | x). */
    public double residual(int i) {
        return logRatios[i] - logRewards[i];
    }

    /** Adds the loss's derivative with respect to a trajectory's log p_F. */
    public void addGradient(int i, double lossDerivative) {
        for (int t = 0; t < horizon; t++) {
            choices[t].addGradient(i, lossDerivative);
        }
    }

    /** Adds the loss's derivative with respect to the log p_F of one action. */
    public void addGradient(int i, int t, double lossDerivative) {
        choices[t].addGradient(i, lossDerivative);
    }

    /** Adds the gradient of the batch variance of the residuals (Zhang et al., 2023), and returns that loss. */
    public double varianceLoss() {
        double mean = 0;
        for (int i = 0; i < size; i++) {
            residuals[i] = residual(i);
            mean += residuals[i] / size;
        }
        double loss = 0;
        for (int i = 0; i < size; i++) {
            double deviation = residuals[i] - mean;
            loss += deviation * deviation / size;
            addGradient(i, 2 * deviation / size);
        }
        return loss;
    }
}
