package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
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
    private final long[] rowsOfInput;
    private final int[] rows = new int[Long.SIZE];
    private Bits[] lastFeatures = {};
    private Matrix sums = new Matrix(0, 0);

    InputGradient(Matrix gradient, int firstColumn, int endColumn) {
        this.gradient = gradient;
        this.firstColumn = firstColumn;
        this.length = endColumn - firstColumn;
        this.indices = new int[gradient.rows];
        this.rowsOfInput = new long[gradient.rows];
    }

    void add(Kernels kernels, DistinctRows batch, Matrix delta) {
        if (batch.count() > lastFeatures.length) {
            settle(kernels);
            sums = new Matrix(batch.batch().capacity(), length);
            lastFeatures = new Bits[batch.batch().capacity()];
            Arrays.setAll(lastFeatures, row -> new Bits(gradient.rows));
        }
        for (int row = 0; row < batch.count(); row++) {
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

    /** Credits the inputs that are still on, which completes the gradient. Each input's row is written once for 64 rows. */
    void settle(Kernels kernels) {
        for (int first = 0; first < lastFeatures.length; first += Long.SIZE) {
            for (int row = first; row < Math.min(lastFeatures.length, first + Long.SIZE); row++) {
                int count = lastFeatures[row].indices(indices);
                for (int i = 0; i < count; i++) {
                    rowsOfInput[indices[i]] |= 1L << row;
                }
                lastFeatures[row].clear();
            }
            for (int input = 0; input < rowsOfInput.length; input++) {
                if (rowsOfInput[input] != 0) {
                    creditRows(kernels, first, input);
                }
            }
        }
        sums.clearRows(0, sums.rows);
    }

    private void creditRows(Kernels kernels, int first, int input) {
        int count = 0;
        for (long left = rowsOfInput[input]; left != 0; left &= left - 1) {
            rows[count++] = first + Long.numberOfTrailingZeros(left);
        }
        rowsOfInput[input] = 0;
        kernels.addRows(sums, rows, count, gradient.data, gradient.at(input) + firstColumn);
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
