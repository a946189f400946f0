package dev.pgfn.core.method;

import dev.pgfn.core.network.Batch;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A policy's distributions at a batch of states, and the one action that is drawn or chosen in each row. A gradient
 * that is added to a row reaches the policy at its next update.
 */
public final class Choices extends NetworkLearner.Pass {
    private final Policy policy;
    private final Batch batch;

    // Each row's softmax, as a range of the batch's outputs, and the place of its action in them.
    private final int[] first;
    private final int[] length;
    private final int[] place;
    private final float[] largest;
    private final float[] sum;
    private final double[] logProbability;
    private final double[] derivative;

    Choices(Policy policy, int capacity) {
        Task task = policy.training.task();
        this.policy = policy;
        batch = new Batch(capacity, task.featureCount(), task.actionCount());
        first = new int[capacity];
        length = new int[capacity];
        place = new int[capacity];
        largest = new float[capacity];
        sum = new float[capacity];
        logProbability = new double[capacity];
        derivative = new double[capacity];
    }

    /** Evaluates the policy at the first {@code count} states, none of them finished. */
    public void evaluate(State[] states, int count) {
        describe(states, count);
        for (int row = 0; row < count; row++) {
            states[row].legalActions(batch.wanted(row));
        }
        forward(count);
    }

    /** For a policy from {@link Training#newConditionals}: evaluates the values of one blank position in each state. */
    public void evaluate(State[] states, int[] positions, int count) {
        describe(states, count);
        for (int row = 0; row < count; row++) {
            batch.wanted(row).set(positions[row] * policy.groupSize, (positions[row] + 1) * policy.groupSize);
        }
        forward(count);
    }

    private void describe(State[] states, int count) {
        policy.absorb(this);
        for (int row = 0; row < count; row++) {
            batch.features(row).clear();
            batch.wanted(row).clear();
            states[row].features(batch.features(row));
        }
    }

    private void forward(int count) {
        batch.seal(count);
        for (int row = 0; row < count; row++) {
            if (legalCount(row) == 0) {
                throw new TrainingException(
                        "The task has no legal action in the unfinished state " + batch.features(row) + ".", false);
            }
        }
        policy.forward(batch);
    }

    /** Draws an action from the policy or, with probability {@code epsilon}, uniformly, and chooses it. */
    public int draw(int row, double epsilon) {
        UniformRandomProvider random = policy.training.random();
        int legal = legalCount(row);
        int rank;
        if (epsilon > 0 && random.nextDouble() < epsilon) {
            rank = random.nextInt(legal);
            normalise(row, rank);
        } else {
            float[] weights = normalise(row, policy.groupSize > 0 ? random.nextInt(legal) : 0);
            rank = first[row] - batch.start(row) + find(weights, length[row], random.nextDouble() * sum[row]);
        }
        record(row, rank);
        return batch.wanted(row).select(rank);
    }

    /** Makes a legal action the row's own. */
    public void choose(int row, int action) {
        if (!batch.wanted(row).get(action)) {
            throw new IllegalArgumentException("Action " + action + " is not legal in " + batch.features(row));
        }
        int rank = batch.wanted(row).rank(action);
        normalise(row, rank);
        record(row, rank);
    }

    /** The log probability of the row's action under the plain policy, however it was drawn. */
    public double logProbability(int row) {
        return logProbability[row];
    }

    /** Adds the loss's derivative with respect to {@link #logProbability}. */
    public void addGradient(int row, double lossDerivative) {
        derivative[row] += lossDerivative;
        hasGradient = true;
    }

    /** Writes the log probabilities of all the row's legal actions, in rising order of action. */
    public void logProbabilities(int row, double[] into) {
        for (int rank = 0; rank < legalCount(row); ) {
            normalise(row, rank);
            for (int end = rank + length[row]; rank < end; rank++) {
                record(row, rank);
                into[rank] = logProbability[row];
            }
        }
    }

    private int legalCount(int row) {
        return batch.start(row + 1) - batch.start(row);
    }

    /** Works out the softmax that holds the legal action of this rank, and returns its unnormalised weights. */
    private float[] normalise(int row, int rank) {
        length[row] = policy.groupSize > 0 ? policy.groupSize : legalCount(row);
        first[row] = batch.start(row) + (policy.groupSize > 0 ? rank - rank % policy.groupSize : 0);
        largest[row] = policy.kernels.max(batch.outputs(), first[row], length[row]);
        if (!Float.isFinite(largest[row])) {
            throw TrainingException.diverged("the policy's output is " + largest[row]);
        }
        float[] weights = policy.scratch(length[row]);
        sum[row] = policy.kernels.exp(batch.outputs(), first[row], largest[row], 1, weights, 0, length[row]);
        return weights;
    }

    private void record(int row, int rank) {
        place[row] = batch.start(row) + rank;
        double softmaxes = (double) legalCount(row) / length[row];
        logProbability[row] = (double) batch.outputs()[place[row]] - largest[row] - Math.log(sum[row] * softmaxes);
    }

    /** The first index at which the running sum passes the target. */
    private static int find(float[] weights, int count, double target) {
        double left = target;
        int index = 0;
        // Four at a time, since each subtraction waits for the one before.
        for (; index + 4 < count; index += 4) {
            double next = left - ((weights[index] + weights[index + 1]) + (weights[index + 2] + weights[index + 3]));
            if (next < 0) {
                break;
            }
            left = next;
        }
        for (; index < count - 1; index++) {
            left -= weights[index];
            if (left < 0) {
                break;
            }
        }
        return index;
    }

    @Override
    void backward() {
        int total = batch.start(batch.rows());
        float[] gradients = policy.scratch(total);
        Arrays.fill(gradients, 0, total, 0);
        for (int row = 0; row < batch.rows(); row++) {
            if (derivative[row] != 0) {
                float scale = (float) (-derivative[row] / sum[row]);
                policy.kernels.exp(
                        batch.outputs(), first[row], largest[row], scale, gradients, first[row], length[row]);
                gradients[place[row]] += (float) derivative[row];
                derivative[row] = 0;
            }
        }
        policy.network.backward(batch, gradients);
    }
}
