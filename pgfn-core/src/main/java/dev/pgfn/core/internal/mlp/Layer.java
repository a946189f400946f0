package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.KernelThreads;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Panels;
import dev.pgfn.core.internal.optimizer.Adam;
import dev.pgfn.core.internal.optimizer.Muon;
import dev.pgfn.core.internal.optimizer.MuonConstants;
import dev.pgfn.core.internal.optimizer.UpdateRule;
import dev.pgfn.core.network.NetworkSpec;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One layer's weights, biases, their gradients and their optimizers. */
final class Layer {
    final Matrix weights;
    final Matrix biases;
    final Matrix weightGradient;
    final Matrix biasGradient;

    private final KernelThreads threads;
    private final NetworkSpec spec;
    private final int fanIn;
    private final int fanOut;
    private final boolean rowPerOutput;

    // Made when first needed, and empty while they are out of date.
    private @Nullable Panels plain;
    private @Nullable Panels transposed;
    private @Nullable OuterProducts products;

    /** {@code rowPerOutput} stores the matrix transposed, so that single outputs are cheap to compute. */
    Layer(KernelThreads threads, NetworkSpec spec, int fanIn, int fanOut, boolean rowPerOutput) {
        this.threads = threads;
        this.spec = spec;
        this.fanIn = fanIn;
        this.fanOut = fanOut;
        this.rowPerOutput = rowPerOutput;
        weights = rowPerOutput ? new Matrix(fanOut, fanIn) : new Matrix(fanIn, fanOut);
        weightGradient = new Matrix(weights.rows, weights.columns);
        biases = new Matrix(1, fanOut);
        biasGradient = new Matrix(1, fanOut);
    }

    /** The weights, ready for the product. The first call after a change must be outside a shared job. */
    Panels plain() {
        if (plain == null) {
            plain = new Panels(weights.rows, weights.columns);
        }
        return plain.rows() == 0 ? plain.copyOf(threads.ownKernels(), weights) : plain;
    }

    /** As {@link #plain()}, for their transpose. */
    Panels transposed() {
        if (transposed == null) {
            transposed = new Panels(weights.columns, weights.rows);
        }
        if (transposed.rows() == 0) {
            transposed.copyOfTransposed(threads.ownKernels(), weights);
        }
        return transposed;
    }

    /** Adds left'·right to the weights' gradient, by the next {@link #settle} at the latest. */
    void addWeightGradient(Matrix left, Matrix right, int rows, boolean sideBySide) {
        if (products == null) {
            products = new OuterProducts(threads, weightGradient);
        }
        products.add(left, right, rows, sideBySide);
    }

    void settle(boolean sideBySide) {
        if (products != null) {
            products.settle(sideBySide);
        }
    }

    /** Adds the column sums of the first rows of {@code delta} to the biases' gradient. */
    void addBiasGradient(Matrix delta, int rows) {
        threads.ownKernels().addRows(delta, rows, biasGradient.data, biasGradient.at(0));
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
        if (plain != null) {
            plain.clear();
        }
        if (transposed != null) {
            transposed.clear();
        }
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
