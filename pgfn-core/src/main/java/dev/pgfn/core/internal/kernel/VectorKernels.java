package dev.pgfn.core.internal.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. It avoids {@code lanewise(EXP)} and {@code reduceLanes(ADD)}, whose rounding differs
 * between interpreted and compiled code, and masked loads, which Java 17 does not compile well.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    // Adding this rounds to a whole number, which lands in the low bits of the sum.
    private static final float ROUNDER = 0x1.8p23f;
    private static final float LOG2_E = (float) (1 / Math.log(2));
    private static final float LN2_HIGH = 0x1.63p-1f;
    private static final float LN2_LOW = (float) (Math.log(2) - LN2_HIGH);
    // Below e^-60 a term cannot change a float sum that is at least 1, and its products would be subnormal.
    private static final float SMALLEST_EXPONENT = -60;

    // A window on this drops the first lanes of a vector, which an earlier one has already counted.
    private static final float[] ZEROS_THEN_ONES = new float[2 * LANES];

    static {
        Arrays.fill(ZEROS_THEN_ONES, LANES, 2 * LANES, 1);
    }

    private final PlainKernels tail = new PlainKernels();
    private final VectorProduct product = new VectorProduct();
    private final float[] lanes = new float[LANES];

    static int vectorBits() {
        return SPECIES.vectorBitSize();
    }

    @Override
    public void multiply(Matrix a, Panels b, Matrix c, int from, int to, boolean adds) {
        product.multiply(a, b, c, from, to, adds);
    }

    @Override
    public void addTransposedProduct(Panels a, Panels b, Matrix c, int from, int to) {
        VectorProduct.multiplyTransposed(a, b, c, from, to, false);
    }

    @Override
    public void upperProduct(Panels a, Panels b, Matrix c) {
        VectorProduct.multiplyTransposed(a, b, c, 0, c.rows, true);
    }

    @Override
    public void gatherLines(float[] from, int fromAt, int stride, float[] into, int intoAt, int count) {
        for (int line = 0; line < count; line++) {
            int source = fromAt + line * stride;
            int target = intoAt + line * Matrix.LINE;
            FloatVector.fromArray(SPECIES, from, source).intoArray(into, target);
            for (int i = LANES; i < Matrix.LINE; i += LANES) {
                FloatVector.fromArray(SPECIES, from, source + i).intoArray(into, target + i);
            }
        }
    }

    @Override
    public void transpose(
            float[] from, int fromAt, int fromStride, float[] into, int intoAt, int intoStride, int rows, int columns) {
        int wholeRows = SPECIES.loopBound(rows);
        int wholeColumns = columns / VectorTranspose.COLUMNS * VectorTranspose.COLUMNS;
        for (int row = 0; row < wholeRows; row += LANES) {
            for (int column = 0; column < wholeColumns; column += VectorTranspose.COLUMNS) {
                VectorTranspose.tile(
                        from,
                        fromAt + row * fromStride + column,
                        fromStride,
                        into,
                        intoAt + column * intoStride + row,
                        intoStride);
            }
        }
        tail.transpose(
                from,
                fromAt + wholeColumns,
                fromStride,
                into,
                intoAt + wholeColumns * intoStride,
                intoStride,
                wholeRows,
                columns - wholeColumns);
        tail.transpose(
                from,
                fromAt + wholeRows * fromStride,
                fromStride,
                into,
                intoAt + wholeRows,
                intoStride,
                rows - wholeRows,
                columns);
    }

    @Override
    public void addScaled(float scale, float[] x, int xAt, float[] y, int yAt, int length) {
        FloatVector factor = FloatVector.broadcast(SPECIES, scale);
        int whole = SPECIES.loopBound(length);
        for (int i = 0; i < whole; i += LANES) {
            FloatVector.fromArray(SPECIES, x, xAt + i)
                    .fma(factor, FloatVector.fromArray(SPECIES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        tail.addScaled(scale, x, xAt + whole, y, yAt + whole, length - whole);
    }

    @Override
    public void addRows(Matrix matrix, int count, float[] y, int yAt) {
        int column = 0;
        for (; column + 4 * LANES <= matrix.paddedColumns; column += 4 * LANES) {
            addRowsToFourVectors(matrix.data, matrix.at(0) + column, matrix.stride, count, y, yAt + column);
        }
        for (int i = 0; i < count && column < matrix.paddedColumns; i++) {
            addScaled(1, matrix.data, matrix.at(i) + column, y, yAt + column, matrix.paddedColumns - column);
        }
    }

    private static void addRowsToFourVectors(float[] data, int first, int stride, int count, float[] y, int yAt) {
        FloatVector sum0 = FloatVector.fromArray(SPECIES, y, yAt);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, y, yAt + LANES);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, y, yAt + 2 * LANES);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, y, yAt + 3 * LANES);
        for (int i = 0; i < count; i++) {
            int at = first + i * stride;
            sum0 = sum0.add(FloatVector.fromArray(SPECIES, data, at));
            sum1 = sum1.add(FloatVector.fromArray(SPECIES, data, at + LANES));
            sum2 = sum2.add(FloatVector.fromArray(SPECIES, data, at + 2 * LANES));
            sum3 = sum3.add(FloatVector.fromArray(SPECIES, data, at + 3 * LANES));
        }
        sum0.intoArray(y, yAt);
        sum1.intoArray(y, yAt + LANES);
        sum2.intoArray(y, yAt + 2 * LANES);
        sum3.intoArray(y, yAt + 3 * LANES);
    }

    /** A strip of the 64 rows stays in the first-level cache while all the targets take from it. */
    @Override
    public void addMaskedRows(
            Matrix matrix, int first, long[] masks, int count, Matrix into, int firstTarget, int column) {
        int strip = 0;
        for (; strip + 8 * LANES <= matrix.paddedColumns; strip += 8 * LANES) {
            for (int i = 0; i < count; i++) {
                if (masks[i] != 0) {
                    addMaskedToEightVectors(
                            matrix.data,
                            matrix.at(first) + strip,
                            matrix.stride,
                            masks[i],
                            into.data,
                            into.at(firstTarget + i) + column + strip);
                }
            }
        }
        for (int i = 0; i < count && strip < matrix.paddedColumns; i++) {
            for (long left = masks[i]; left != 0; left &= left - 1) {
                addScaled(
                        1,
                        matrix.data,
                        matrix.at(first + Long.numberOfTrailingZeros(left)) + strip,
                        into.data,
                        into.at(firstTarget + i) + column + strip,
                        matrix.paddedColumns - strip);
            }
        }
    }

    private static void addMaskedToEightVectors(float[] data, int first, int stride, long mask, float[] y, int yAt) {
        FloatVector sum0 = FloatVector.fromArray(SPECIES, y, yAt);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, y, yAt + LANES);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, y, yAt + 2 * LANES);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, y, yAt + 3 * LANES);
        FloatVector sum4 = FloatVector.fromArray(SPECIES, y, yAt + 4 * LANES);
        FloatVector sum5 = FloatVector.fromArray(SPECIES, y, yAt + 5 * LANES);
        FloatVector sum6 = FloatVector.fromArray(SPECIES, y, yAt + 6 * LANES);
        FloatVector sum7 = FloatVector.fromArray(SPECIES, y, yAt + 7 * LANES);

        long left = mask;
        for (int i = Long.bitCount(mask); i > 0; i--, left &= left - 1) {
            int at = first + Long.numberOfTrailingZeros(left) * stride;
            sum0 = sum0.add(FloatVector.fromArray(SPECIES, data, at));
            sum1 = sum1.add(FloatVector.fromArray(SPECIES, data, at + LANES));
            sum2 = sum2.add(FloatVector.fromArray(SPECIES, data, at + 2 * LANES));
            sum3 = sum3.add(FloatVector.fromArray(SPECIES, data, at + 3 * LANES));
            sum4 = sum4.add(FloatVector.fromArray(SPECIES, data, at + 4 * LANES));
            sum5 = sum5.add(FloatVector.fromArray(SPECIES, data, at + 5 * LANES));
            sum6 = sum6.add(FloatVector.fromArray(SPECIES, data, at + 6 * LANES));
            sum7 = sum7.add(FloatVector.fromArray(SPECIES, data, at + 7 * LANES));
        }
        sum0.intoArray(y, yAt);
        sum1.intoArray(y, yAt + LANES);
        sum2.intoArray(y, yAt + 2 * LANES);
        sum3.intoArray(y, yAt + 3 * LANES);
        sum4.intoArray(y, yAt + 4 * LANES);
        sum5.intoArray(y, yAt + 5 * LANES);
        sum6.intoArray(y, yAt + 6 * LANES);
        sum7.intoArray(y, yAt + 7 * LANES);
    }

    @Override
    public void combine(float a, float[] x, float b, float[] y, float[] into, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        for (int i = from; i < whole; i += LANES) {
            FloatVector.fromArray(SPECIES, x, i)
                    .mul(a)
                    .add(FloatVector.fromArray(SPECIES, y, i).mul(b))
                    .add(FLUSH)
                    .sub(FLUSH)
                    .intoArray(into, i);
        }
        tail.combine(a, x, b, y, into, whole, to);
    }

    @Override
    public float dot(float[] x, int xAt, float[] y, int yAt, int length) {
        FloatVector sum = FloatVector.zero(SPECIES);
        int whole = SPECIES.loopBound(length);
        for (int i = 0; i < whole; i += LANES) {
            sum = FloatVector.fromArray(SPECIES, x, xAt + i).fma(FloatVector.fromArray(SPECIES, y, yAt + i), sum);
        }
        sum.intoArray(lanes, 0);
        return sumOfLanes() + tail.dot(x, xAt + whole, y, yAt + whole, length - whole);
    }

    @Override
    public float max(float[] x, int at, int length) {
        if (length < LANES) {
            return tail.max(x, at, length);
        }
        FloatVector max = FloatVector.fromArray(SPECIES, x, at + length - LANES);
        for (int i = 0; i < length - LANES; i += LANES) {
            max = max.max(FloatVector.fromArray(SPECIES, x, at + i));
        }
        return max.reduceLanes(VectorOperators.MAX);
    }

    /**
     * e^x = 2^n · e^r with |r| at most ln(2)/2, where six terms of the series reach float precision. It is one long
     * method so that the JIT does not inline it: inside a large caller, its vectors end up on the heap.
     */
    @Override
    public float exp(float[] x, int at, float shift, float scale, float[] into, int intoAt, int length) {
        if (length < LANES) {
            return tail.exp(x, at, shift, scale, into, intoAt, length);
        }
        FloatVector shifts = FloatVector.broadcast(SPECIES, shift);
        FloatVector scales = FloatVector.broadcast(SPECIES, scale);
        FloatVector smallest = FloatVector.broadcast(SPECIES, SMALLEST_EXPONENT);
        FloatVector rounder = FloatVector.broadcast(SPECIES, ROUNDER);
        FloatVector log2e = FloatVector.broadcast(SPECIES, LOG2_E);
        FloatVector minusLn2High = FloatVector.broadcast(SPECIES, -LN2_HIGH);
        FloatVector minusLn2Low = FloatVector.broadcast(SPECIES, -LN2_LOW);
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        FloatVector term2 = FloatVector.broadcast(SPECIES, 1f / 2);
        FloatVector term3 = FloatVector.broadcast(SPECIES, 1f / 6);
        FloatVector term4 = FloatVector.broadcast(SPECIES, 1f / 24);
        FloatVector term5 = FloatVector.broadcast(SPECIES, 1f / 120);
        FloatVector term6 = FloatVector.broadcast(SPECIES, 1f / 720);
        FloatVector sum = FloatVector.zero(SPECIES);
        for (int i = 0; i < length; i += LANES) {
            // The last vector overlaps the one before it, which is cheaper than a scalar tail.
            int from = Math.min(i, length - LANES);
            FloatVector value =
                    FloatVector.fromArray(SPECIES, x, at + from).sub(shifts).max(smallest);
            FloatVector rounded = value.fma(log2e, rounder);
            FloatVector n = rounded.sub(rounder);
            FloatVector r = n.fma(minusLn2Low, n.fma(minusLn2High, value));
            FloatVector series = r.fma(term6, term5)
                    .fma(r, term4)
                    .fma(r, term3)
                    .fma(r, term2)
                    .fma(r, one)
                    .fma(r, one);
            IntVector exponent = rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23);
            FloatVector result = series.reinterpretAsInts().add(exponent).reinterpretAsFloats();
            sum = result.fma(FloatVector.fromArray(SPECIES, ZEROS_THEN_ONES, LANES - (i - from)), sum);
            result.mul(scales).intoArray(into, intoAt + from);
        }
        sum.intoArray(lanes, 0);
        return sumOfLanes();
    }

    private float sumOfLanes() {
        float sum = 0;
        for (int i = 0; i < LANES; i += 4) {
            sum += (lanes[i] + lanes[i + 1]) + (lanes[i + 2] + lanes[i + 3]);
        }
        return sum;
    }

    @Override
    public void activate(float[] x, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        for (int i = from; i < whole; i += LANES) {
            FloatVector value = FloatVector.fromArray(SPECIES, x, i);
            value.blend(value.mul(LEAK), value.lt(0)).intoArray(x, i);
        }
        tail.activate(x, whole, to);
    }

    @Override
    public void activateBackward(float[] activations, float[] gradient, int from, int to) {
        int whole = from + SPECIES.loopBound(to - from);
        for (int i = from; i < whole; i += LANES) {
            FloatVector value = FloatVector.fromArray(SPECIES, gradient, i);
            value.blend(
                            value.mul(LEAK),
                            FloatVector.fromArray(SPECIES, activations, i).lt(0))
                    .intoArray(gradient, i);
        }
        tail.activateBackward(activations, gradient, whole, to);
    }

    @Override
    public void adam(AdamStep step, float[] weights, float[] gradient, float[] mean, float[] square, int from, int to) {
        float meanScale = (float) step.meanScale();
        float gradientScale = (float) step.gradientScale();
        float squareScale = (float) step.squareScale();
        float squareDecay = (float) step.squareDecay();
        float squareShare = (float) (1 - step.squareDecay());
        int whole = from + SPECIES.loopBound(to - from);
        for (int i = from; i < whole; i += LANES) {
            FloatVector g = FloatVector.fromArray(SPECIES, gradient, i);
            FloatVector m = FloatVector.fromArray(SPECIES, mean, i)
                    .mul((float) AdamStep.MEAN_DECAY)
                    .add(g.mul((float) (1 - AdamStep.MEAN_DECAY)))
                    .add(FLUSH)
                    .sub(FLUSH);
            FloatVector v = FloatVector.fromArray(SPECIES, square, i)
                    .mul(squareDecay)
                    .add(g.mul(g).mul(squareShare))
                    .add(FLUSH)
                    .sub(FLUSH);
            m.intoArray(mean, i);
            v.intoArray(square, i);
            FloatVector change = m.mul(meanScale)
                    .add(g.mul(gradientScale))
                    .div(v.mul(squareScale).sqrt().add((float) AdamStep.EPSILON));
            FloatVector.fromArray(SPECIES, weights, i).sub(change).intoArray(weights, i);
            FloatVector.zero(SPECIES).intoArray(gradient, i);
        }
        tail.adam(step, weights, gradient, mean, square, whole, to);
    }
}
