package dev.pgfn.core.internal.kernel;

import java.util.List;

/**
 * The arithmetic of the shared network, which gives one output for each action's description. Descriptions lie in
 * blocks of 16 actions, number by number, and all arrays run to the end of their last block. An instance belongs to
 * one thread.
 */
public interface ActionKernels {
    int BLOCK = Matrix.LINE;

    /** A hidden layer with a row for each input, its biases and output weights, and a linear path past it. */
    record Weights(Matrix first, Matrix biases, Matrix last, Matrix linear) {
        public Weights(int inputs, int width) {
            this(new Matrix(inputs, width), new Matrix(1, width), new Matrix(1, width), new Matrix(1, inputs));
        }

        public List<Matrix> parts() {
            return List.of(first, biases, last, linear);
        }
    }

    /** Where an action's first number lies; its others follow a block apart. */
    static int at(int action, int size) {
        return (action & -BLOCK) * size + (action & (BLOCK - 1));
    }

    /**
     * Gradients gather in blocks of partial sums: one for each weight of the linear path, and then for each hidden unit
     * one for each input, its bias and its output weight. This is where a unit's start.
     */
    static int sumsOf(int unit, int size) {
        return (size + unit * (size + 2)) * BLOCK;
    }

    void forward(Weights net, float[] descriptions, int count, float[] outputs);

    /** Adds to the partial sums. It may leave out actions whose gradient is no larger than {@code negligible}. */
    void backward(Weights net, float[] descriptions, int count, float[] gradients, float negligible, float[] sums);
}
