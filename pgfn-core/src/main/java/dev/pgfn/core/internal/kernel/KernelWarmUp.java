package dev.pgfn.core.internal.kernel;

import java.util.function.LongSupplier;

/**
 * Has the JIT compile every kernel, down every branch. A kernel that a step calls only a few times would otherwise box
 * its vectors for thousands of steps, and one that met a new shape would be recompiled on the clock.
 */
public final class KernelWarmUp {
    private static final int MOST_ROUNDS = 100_000;
    private static final int ROUNDS_BETWEEN_LOOKS = 100;

    private KernelWarmUp() {}

    /** {@code allocatedBytes} counts for the current thread; the kernels are compiled when they allocate nothing. */
    public static void run(LongSupplier allocatedBytes) {
        Kernels kernels = KernelChoice.best();
        // Seven lines make the product use each of its tiles.
        Matrix a = new Matrix(4, 7 * Matrix.LINE);
        Matrix b = new Matrix(4, 7 * Matrix.LINE);
        Matrix c = new Matrix(4, 7 * Matrix.LINE);
        Matrix square = new Matrix(7 * Matrix.LINE, 7 * Matrix.LINE);
        Panels panels = new Panels(4, 7 * Matrix.LINE);
        AdamStep step = AdamStep.at(1, 0, true);
        Matrix wide = new Matrix(4, 9 * Matrix.LINE);
        long[] masks = {0, 1, 7};
        long before = -1;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (round % ROUNDS_BETWEEN_LOOKS == 0) {
                if (before == allocatedBytes.getAsLong()) {
                    return;
                }
                before = allocatedBytes.getAsLong();
            }
            int length = 1 + round * 7 % 53;
            panels.clear();
            panels.append(kernels, b, 0, 1 + round % 4);
            kernels.multiply(a, panels, c, 0, 4, round % 2 == 0);
            kernels.addTransposedProduct(panels, panels, c, 0, 4);
            if (round % ROUNDS_BETWEEN_LOOKS == 1) {
                kernels.upperProduct(panels, panels, square);
            }
            square.transposeInto(kernels, square, 0, 17, 32, 41);
            kernels.addRows(a, round % 3, c.data, 0);
            kernels.addMaskedRows(wide, 0, masks, 3, wide, 1, 0);
            kernels.addScaled(kernels.dot(a.data, 0, b.data, 0, length), a.data, 0, c.data, 0, length);
            kernels.combine(1, a.data, 1, b.data, c.data, 0, length);
            kernels.exp(a.data, 0, kernels.max(a.data, 0, length), 0, c.data, 0, length);
            kernels.activate(c.data, 0, length);
            kernels.activateBackward(a.data, c.data, 0, length);
            kernels.adam(step, a.data, b.data, c.data, c.data, 0, length);
        }
    }
}
