package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.task.Bits;
import java.util.Arrays;

/**
 * The first layer, forwards. Inputs are 0 or 1, so it is a sum of rows of the weights; and since a batch's row usually
 * differs by one action from the same row of the batch before, that row's sum is corrected rather than redone.
 */
final class InputSums {
    private final Layer layer;
    private final int[][] indices;
    private Bits[] lastFeatures = {};
    private boolean[] known = {};
    private Matrix sums = new Matrix(0, 0);

    InputSums(Layer layer, int members) {
        this.layer = layer;
        this.indices = new int[members][layer.weights.rows];
    }

    void reserve(int rows) {
        if (rows > known.length) {
            known = new boolean[rows];
            sums = new Matrix(rows, layer.weights.columns);
            lastFeatures = new Bits[rows];
            Arrays.setAll(lastFeatures, row -> new Bits(layer.weights.rows));
        }
    }

    /** To be called when the weights change. */
    void forget() {
        Arrays.fill(known, false);
    }

    void forward(int member, Kernels kernels, DistinctRows batch, int from, int to, Matrix into) {
        Matrix weights = layer.weights;
        int[] listed = indices[member];
        for (int row = from; row < to; row++) {
            Bits features = batch.features(row);
            if (known[row] && features.distance(lastFeatures[row]) < features.count()) {
                int changes = features.differences(lastFeatures[row], listed);
                for (int i = 0; i < changes; i++) {
                    float sign = features.get(listed[i]) ? 1 : -1;
                    kernels.addScaled(
                            sign, weights.data, weights.at(listed[i]), sums.data, sums.at(row), sums.paddedColumns);
                }
            } else {
                sums.fillRows(row, row + 1, layer.biases);
                kernels.addRows(weights, listed, features.indices(listed), sums.data, sums.at(row));
                known[row] = true;
            }
            lastFeatures[row].copyFrom(features);
        }
        System.arraycopy(sums.data, sums.at(from), into.data, into.at(from), sums.at(to) - sums.at(from));
    }
}
