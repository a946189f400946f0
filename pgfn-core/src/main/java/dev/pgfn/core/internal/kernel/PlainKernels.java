package dev.pgfn.core.internal.kernel;

/** The kernels in plain Java: the fallback, the reference for tests, and the tails of the vector loops. */
public final class PlainKernels implements Kernels {

    @Override
    public void multiply(Matrix a, Panels b, Matrix c, int from, int to, boolean adds) {
        if (!adds) {
            c.clearRows(from, to);
        }
        for (int row = from; row < to; row++) {
            for (int k = 0; k < b.rows(); k++) {
                addRow(a.data[a.at(row) + k], b, k, c, row, 0);
            }
        }
    }

    @Override
    public void addTransposedProduct(Panels a, Panels b, Matrix c, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int k = 0; k < b.rows(); k++) {
                addRow(a.get(k, row), b, k, c, row, 0);
            }
        }
    }

    @Override
    public void upperProduct(Panels a, Panels b, Matrix c) {
        c.clearRows(0, c.rows);
        for (int row = 0; row < c.rows; row++) {
            for (int k = 0; k < b.rows(); k++) {
                addRow(a.get(k, row), b, k, c, row, row / Matrix.LINE);
            }
        }
    }

    private void addRow(float scale, Panels b, int k, Matrix c, int row, int firstStrip) {
        float[][] strips = b.strips[k / Panels.DEPTH];
        for (int strip = firstStrip; strip < strips.length; strip++) {
            addScaled(scale, strips[strip], Panels.at(k), c.data, c.at(row) + strip * Matrix.LINE, Matrix.LINE);
        }
    }

    @Override
    public void gatherLines(float[] from, int fromAt, int stride, float[] into, int intoAt, int count) {
        for (int line = 0; line < count; line++) {
            System.arraycopy(from, fromAt + line * stride, into, intoAt + line * Matrix.LINE, Matrix.LINE);
        }
    }

    @Override
    public void transpose(
            float[] from, int fromAt, int fromStride, float[] into, int intoAt, int intoStride, int rows, int columns) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                into[intoAt + column * intoStride + row] = from[fromAt + row * fromStride + column];
            }
        }
    }

    @Override
    public void addScaled(float scale, float[] x, int xAt, float[] y, int yAt, int length) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] += scale * x[xAt + i];
        }
    }

    @Override
    public void addRows(Matrix matrix, int count, float[] y, int yAt) {
        for (int i = 0; i < count; i++) {
            addScaled(1, matrix.data, matrix.at(i), y, yAt, matrix.columns);
        }
    }

    @Override
    public void addMaskedRows(
            Matrix matrix, int first, long[] masks, int count, Matrix into, int firstTarget, int column) {
        for (int i = 0; i < count; i++) {
            for (long left = masks[i]; left != 0; left &= left - 1) {
                int at = matrix.at(first + Long.numberOfTrailingZeros(left));
                addScaled(1, matrix.data, at, into.data, into.at(firstTarget + i) + column, matrix.paddedColumns);
            }
        }
    }

    @Override
    public void combine(float a, float[] x, float b, float[] y, float[] into, int from, int to) {
        for (int i = from; i < to; i++) {
            into[i] = a * x[i] + b * y[i] + FLUSH - FLUSH;
        }
    }

    @Override
    public float dot(float[] x, int xAt, float[] y, int yAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return (float) sum;
    }

    @Override
    public float max(float[] x, int at, int length) {
        float max = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            max = Math.max(max, x[at + i]);
        }
        return max;
    }

    @Override
    public float exp(float[] x, int at, float shift, float scale, float[] into, int intoAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            double value = Math.exp(x[at + i] - shift);
            sum += value;
            into[intoAt + i] = (float) (scale * value);
        }
        return (float) sum;
    }

    @Override
    public void activate(float[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = Math.max(x[i], LEAK * x[i]);
        }
    }

    @Override
    public void activateBackward(float[] activations, float[] gradient, int from, int to) {
        for (int i = from; i < to; i++) {
            gradient[i] *= activations[i] < 0 ? LEAK : 1;
        }
    }

    @Override
    public void adam(AdamStep step, float[] weights, float[] gradient, float[] mean, float[] square, int from, int to) {
        for (int i = from; i < to; i++) {
            double g = gradient[i];
            mean[i] = (float) (AdamStep.MEAN_DECAY * mean[i] + (1 - AdamStep.MEAN_DECAY) * g) + FLUSH - FLUSH;
            square[i] = (float) (step.squareDecay() * square[i] + (1 - step.squareDecay()) * g * g) + FLUSH - FLUSH;
            weights[i] -= (float) step.change(g, mean[i], square[i]);
            gradient[i] = 0;
        }
    }
}
