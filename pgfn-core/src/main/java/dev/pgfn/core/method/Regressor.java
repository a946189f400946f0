package dev.pgfn.core.method;

import dev.pgfn.core.network.Batch;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.task.State;
import java.util.Arrays;

/** A network that gives numbers for a state: with one output, a log flow. */
public final class Regressor extends NetworkLearner {
    private final int outputs;
    private double offset;

    Regressor(Training training, Network network, int outputs) {
        super(training, network);
        this.outputs = outputs;
    }

    /** Adds a constant to every output from now on, as calibration does. */
    public void shift(double amount) {
        offset += amount;
    }

    double offset() {
        return offset;
    }

    /** Makes room to evaluate up to {@code capacity} states. Make it once, and use it at every step. */
    public Values newValues(int capacity) {
        return register(new Values(capacity));
    }

    /** The outputs at a batch of states. A gradient that is added to one reaches the network at its next update. */
    public final class Values extends NetworkLearner.Pass {
        private final Batch batch;
        private final float[] gradients;

        private Values(int capacity) {
            batch = new Batch(capacity, training.task().featureCount(), outputs);
            gradients = new float[capacity * outputs];
            for (int row = 0; row < capacity; row++) {
                batch.wanted(row).set(0, outputs);
            }
        }

        /** Evaluates the first {@code count} states. */
        public void evaluate(State[] states, int count) {
            absorb(this);
            for (int row = 0; row < count; row++) {
                batch.features(row).clear();
                states[row].features(batch.features(row));
            }
            batch.seal(count);
            forward(batch);
        }

        /** A row's first output. */
        public double get(int row) {
            return get(row, 0);
        }

        public double get(int row, int output) {
            return offset + batch.outputs()[row * outputs + output];
        }

        /** Adds the loss's derivative with respect to a row's first output. */
        public void addGradient(int row, double lossDerivative) {
            addGradient(row, 0, lossDerivative);
        }

        public void addGradient(int row, int output, double lossDerivative) {
            gradients[row * outputs + output] += (float) lossDerivative;
            hasGradient = true;
        }

        @Override
        void backward() {
            network.backward(batch, gradients);
            Arrays.fill(gradients, 0);
        }
    }
}
