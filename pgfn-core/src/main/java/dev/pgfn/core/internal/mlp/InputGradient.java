package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.network.Batch;
import dev.pgfn.core.task.Bits;
import java.util.Arrays;

/**
 * The first layer, backwards, for one range of its columns. Each row of a batch keeps a running sum of its deltas. An
 * input is credited with the sum when it turns off and debited when it turns on, so it ends with the deltas that
 * arrived while it was on, at a cost that follows the changes between batches and not the inputs that are on.
 */
final class InputGradient {
    private final Matrix gradient;
    private final int firstColumn;
    private final int length;
    private final int[] indices;
    private Bits[] lastFeatures = {};
    private Matrix sums = new Matrix(0, 0);

    InputGradient(Matrix gradient, int firstColumn, int endColumn) {
        this.gradient = gradient;
        this.firstColumn = firstColumn;
        this.length = endColumn - firstColumn;
        this.indices = new int[gradient.rows];
    }

    void add(Kernels kernels, Batch batch, Matrix delta) {
        if (batch.rows() > lastFeatures.length) {
            settle(kernels);
            sums = new Matrix(batch.capacity(), length);
            lastFeatures = new Bits[batch.capacity()];
            Arrays.setAll(lastFeatures, row -> new Bits(gradient.rows));
        }
        for (int row = 0; row < batch.rows(); row++) {
            Bits features = batch.features(row);
            Bits last = lastFeatures[row];
            if (features.distance(last) < last.count()) {
                int changes = features.differences(last, indices);
                for (int i = 0; i < changes; i++) {
                    credit(kernels, row, indices[i], last.get(indices[i]) ? 1 : -1);
                }
            } else {
                settle(kernels, row);
            }
            kernels.addScaled(1, delta.data, delta.at(row) + firstColumn, sums.data, sums.at(row), length);
            last.copyFrom(features);
        }
    }

    /** Credits the inputs that are still on, which completes the gradient. */
    void settle(Kernels kernels) {
        for (int row = 0; row < lastFeatures.length; row++) {
            settle(kernels, row);
        }
    }

    private void settle(Kernels kernels, int row) {
        int count = lastFeatures[row].indices(indices);
        for (int i = 0; i < count; i++) {
            credit(kernels, row, indices[i], 1);
        }
        lastFeatures[row].clear();
        sums.clearRows(row, row + 1);
    }

    private void credit(Kernels kernels, int row, int input, float sign) {
        kernels.addScaled(sign, sums.data, sums.at(row), gradient.data, gradient.at(input) + firstColumn, length);
    }
}
