package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Team;
import dev.pgfn.core.internal.optimizer.Adam;
import dev.pgfn.core.internal.optimizer.Muon;
import dev.pgfn.core.internal.optimizer.MuonConstants;
import dev.pgfn.core.internal.optimizer.UpdateRule;
import dev.pgfn.core.network.NetworkSpec;
import java.util.stream.Stream;

/** One layer's weights, biases, their gradients and their optimizers. */
final class Layer {
    final Matrix weights;
    final Matrix biases;
    final Matrix weightGradient;
    final Matrix biasGradient;

    private final Team team;
    private final NetworkSpec spec;
    private final int fanIn;
    private final int fanOut;
    private final boolean rowPerOutput;

    private Matrix transposed = new Matrix(0, 0);
    private boolean transposedIsStale = true;

    /** {@code rowPerOutput} stores the matrix transposed, so that single outputs are cheap to compute. */
    Layer(Team team, NetworkSpec spec, int fanIn, int fanOut, boolean rowPerOutput) {
        this.team = team;
        this.spec = spec;
        this.fanIn = fanIn;
        this.fanOut = fanOut;
        this.rowPerOutput = rowPerOutput;
        weights = rowPerOutput ? new Matrix(fanOut, fanIn) : new Matrix(fanIn, fanOut);
        weightGradient = new Matrix(weights.rows, weights.columns);
        biases = new Matrix(1, fanOut);
        biasGradient = new Matrix(1, fanOut);
    }

    /** Brings {@link #transposed()} up to date. Call it outside a team's job. */
    void transpose() {
        if (transposedIsStale) {
            if (transposed.rows == 0) {
                transposed = new Matrix(weights.columns, weights.rows);
            }
            weights.transposeInto(transposed, 0, weights.rows, 0, weights.columns);
            transposedIsStale = false;
        }
    }

    Matrix transposed() {
        return transposed;
    }

    /** Adds a member's share of left'·right to the weights' gradient. */
    void addWeightGradient(int member, Kernels kernels, Matrix left, Matrix right, int rows) {
        int from = team.share(member, weights.rows, Matrix.TILE_ROWS);
        int to = team.share(member + 1, weights.rows, Matrix.TILE_ROWS);
        kernels.multiplyAdd(left, true, right, weightGradient, from, to, 0, rows);
    }

    /** Adds a member's share of the column sums of {@code delta} to the biases' gradient. */
    void addBiasGradient(int member, Kernels kernels, Matrix delta, int rows) {
        int from = team.share(member, biases.paddedColumns, Matrix.LINE);
        int length = team.share(member + 1, biases.paddedColumns, Matrix.LINE) - from;
        for (int row = 0; row < rows; row++) {
            kernels.addScaled(
                    1, delta.data, delta.at(row) + from, biasGradient.data, biasGradient.at(0) + from, length);
        }
    }

    Stream<UpdateRule> newRules() {
        boolean muon = spec.optimizer() == NetworkSpec.Optimizer.MUON;
        return Stream.of(
                muon
                        ? new Muon(weights, weightGradient, MuonConstants.rate(spec.rate(), fanIn, fanOut))
                        : new Adam(weights, weightGradient, spec.rate(), false),
                new Adam(biases, biasGradient, spec.rate(), muon));
    }

    void weightsChanged() {
        transposedIsStale = true;
    }

    /** Writes the weights and biases, or their gradients, from {@code start}, and returns where they end. */
    int export(boolean gradients, float[] into, int start) {
        Matrix matrix = gradients ? weightGradient : weights;
        int at = start;
        for (int in = 0; in < fanIn; in++) {
            for (int out = 0; out < fanOut; out++) {
                into[at++] = matrix.data[index(in, out)];
            }
        }
        System.arraycopy((gradients ? biasGradient : biases).data, biases.at(0), into, at, fanOut);
        return at + fanOut;
    }

    /** The inverse of {@link #export}. */
    int load(float[] from, int start) {
        int at = start;
        for (int in = 0; in < fanIn; in++) {
            for (int out = 0; out < fanOut; out++) {
                weights.data[index(in, out)] = from[at++];
            }
        }
        System.arraycopy(from, at, biases.data, biases.at(0), fanOut);
        return at + fanOut;
    }

    private int index(int in, int out) {
        return rowPerOutput ? weights.at(out) + in : weights.at(in) + out;
    }
}
