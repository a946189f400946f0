package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.KernelThreads;
import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Panels;

/**
 * A gradient that is a sum of outer products, one for each row of each batch. Rows wait until they fill a block, since
 * the product of a short batch would spend its time reading and writing the gradient.
 */
final class OuterProducts {
    private final KernelThreads threads;
    private final Matrix sum;
    private final Panels left;
    private final Panels right;
    private final KernelThreads.Job job = this::addShare;

    OuterProducts(KernelThreads threads, Matrix sum) {
        this.threads = threads;
        this.sum = sum;
        left = new Panels(Panels.DEPTH, sum.rows);
        right = new Panels(Panels.DEPTH, sum.columns);
    }

    /** Adds a'·b over the first rows of both. Call it outside a shared job. */
    void add(Matrix a, Matrix b, int rows, boolean sideBySide) {
        for (int from = 0; from < rows; ) {
            int to = Math.min(rows, from + Panels.DEPTH - left.rows());
            left.append(threads.ownKernels(), a, from, to);
            right.append(threads.ownKernels(), b, from, to);
            if (left.rows() == Panels.DEPTH) {
                settle(sideBySide);
            }
            from = to;
        }
    }

    /** Takes in the rows that wait, which completes the sum. */
    void settle(boolean sideBySide) {
        if (left.rows() > 0) {
            threads.run(job, sideBySide);
            left.clear();
            right.clear();
        }
    }

    private void addShare(int member, Kernels kernels) {
        kernels.addTransposedProduct(
                left,
                right,
                sum,
                threads.share(member, sum.rows, Matrix.TILE_ROWS),
                threads.share(member + 1, sum.rows, Matrix.TILE_ROWS));
    }
}
