package dev.pgfn.core.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The blocked matrix product. A tile of the result stays in registers while a panel of b, which fits the first-level
 * cache, streams past it. Tiles are written out in full because the JIT keeps only plain locals in vector registers.
 * Sums start at zero and join c at the end: c's addresses would otherwise fill the registers that the loop needs.
 */
final class VectorProduct {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    // Sixteen sums need 32 registers, which AVX-512 and ARM have. Twelve would fill AVX2's 16 to the last, and the JIT
    // then spills one in about half of all JVMs, at twice the time; so AVX2 takes eight.
    private static final boolean MANY_REGISTERS =
            LANES == 16 || System.getProperty("os.arch", "").equals("aarch64");
    private static final int PANEL_DEPTH = 128;
    private static final int PANEL_ROWS = 256;

    private VectorProduct() {}

    static void multiplyAdd(
            Matrix a, boolean transposeA, Matrix b, Matrix c, int rowFrom, int rowTo, int columnFrom, int depth) {
        int aRow = transposeA ? 1 : a.stride;
        int aStep = transposeA ? a.stride : 1;
        for (int top = rowFrom; top < rowTo; top += PANEL_ROWS) {
            int bottom = Math.min(rowTo, top + PANEL_ROWS);
            for (int k = 0; k < depth; k += PANEL_DEPTH) {
                int steps = Math.min(PANEL_DEPTH, depth - k);
                for (int column = columnFrom; column < c.paddedColumns; ) {
                    int left = (c.paddedColumns - column) / LANES;
                    int vectors = Math.min(left, 4);
                    int height = vectors == 4 && !MANY_REGISTERS ? 2 : Matrix.TILE_ROWS;
                    int bAt = b.at(k) + column;
                    for (int row = top; row < bottom; row += height) {
                        int aAt = a.at(0) + row * aRow + k * aStep;
                        int cAt = c.at(row) + column;
                        switch (height == 2 ? 0 : vectors) {
                            case 0 ->
                                twoRows(a.data, aAt, aRow, aStep, b.data, bAt, b.stride, c.data, cAt, c.stride, steps);
                            case 4 ->
                                fourVectors(
                                        a.data, aAt, aRow, aStep, b.data, bAt, b.stride, c.data, cAt, c.stride, steps);
                            case 3 ->
                                threeVectors(
                                        a.data, aAt, aRow, aStep, b.data, bAt, b.stride, c.data, cAt, c.stride, steps);
                            case 2 ->
                                twoVectors(
                                        a.data, aAt, aRow, aStep, b.data, bAt, b.stride, c.data, cAt, c.stride, steps);
                            default ->
                                oneVector(
                                        a.data, aAt, aRow, aStep, b.data, bAt, b.stride, c.data, cAt, c.stride, steps);
                        }
                    }
                    column += vectors * LANES;
                }
            }
        }
    }

    private static void fourVectors(
            float[] a,
            int aAt,
            int aRow,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] c,
            int cAt,
            int cRow,
            int depth) {
        FloatVector c00 = FloatVector.zero(SPECIES);
        FloatVector c01 = FloatVector.zero(SPECIES);
        FloatVector c02 = FloatVector.zero(SPECIES);
        FloatVector c03 = FloatVector.zero(SPECIES);
        FloatVector c10 = FloatVector.zero(SPECIES);
        FloatVector c11 = FloatVector.zero(SPECIES);
        FloatVector c12 = FloatVector.zero(SPECIES);
        FloatVector c13 = FloatVector.zero(SPECIES);
        FloatVector c20 = FloatVector.zero(SPECIES);
        FloatVector c21 = FloatVector.zero(SPECIES);
        FloatVector c22 = FloatVector.zero(SPECIES);
        FloatVector c23 = FloatVector.zero(SPECIES);
        FloatVector c30 = FloatVector.zero(SPECIES);
        FloatVector c31 = FloatVector.zero(SPECIES);
        FloatVector c32 = FloatVector.zero(SPECIES);
        FloatVector c33 = FloatVector.zero(SPECIES);
        for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += bStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, j + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, j + 2 * LANES);
            FloatVector b3 = FloatVector.fromArray(SPECIES, b, j + 3 * LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            c02 = b2.fma(a0, c02);
            c03 = b3.fma(a0, c03);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + aRow]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            c12 = b2.fma(a1, c12);
            c13 = b3.fma(a1, c13);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + 2 * aRow]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            c22 = b2.fma(a2, c22);
            c23 = b3.fma(a2, c23);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + 3 * aRow]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
            c32 = b2.fma(a3, c32);
            c33 = b3.fma(a3, c33);
        }
        c00.add(FloatVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
        c01.add(FloatVector.fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
        c02.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * LANES)).intoArray(c, cAt + 2 * LANES);
        c03.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * LANES)).intoArray(c, cAt + 3 * LANES);
        c10.add(FloatVector.fromArray(SPECIES, c, cAt + cRow)).intoArray(c, cAt + cRow);
        c11.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + LANES)).intoArray(c, cAt + cRow + LANES);
        c12.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + 2 * LANES)).intoArray(c, cAt + cRow + 2 * LANES);
        c13.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + 3 * LANES)).intoArray(c, cAt + cRow + 3 * LANES);
        c20.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow)).intoArray(c, cAt + 2 * cRow);
        c21.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow + LANES)).intoArray(c, cAt + 2 * cRow + LANES);
        c22.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow + 2 * LANES)).intoArray(c, cAt + 2 * cRow + 2 * LANES);
        c23.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow + 3 * LANES)).intoArray(c, cAt + 2 * cRow + 3 * LANES);
        c30.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow)).intoArray(c, cAt + 3 * cRow);
        c31.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow + LANES)).intoArray(c, cAt + 3 * cRow + LANES);
        c32.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow + 2 * LANES)).intoArray(c, cAt + 3 * cRow + 2 * LANES);
        c33.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow + 3 * LANES)).intoArray(c, cAt + 3 * cRow + 3 * LANES);
    }

    private static void twoRows(
            float[] a,
            int aAt,
            int aRow,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] c,
            int cAt,
            int cRow,
            int depth) {
        FloatVector c00 = FloatVector.zero(SPECIES);
        FloatVector c01 = FloatVector.zero(SPECIES);
        FloatVector c02 = FloatVector.zero(SPECIES);
        FloatVector c03 = FloatVector.zero(SPECIES);
        FloatVector c10 = FloatVector.zero(SPECIES);
        FloatVector c11 = FloatVector.zero(SPECIES);
        FloatVector c12 = FloatVector.zero(SPECIES);
        FloatVector c13 = FloatVector.zero(SPECIES);
        for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += bStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, j + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, j + 2 * LANES);
            FloatVector b3 = FloatVector.fromArray(SPECIES, b, j + 3 * LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            c02 = b2.fma(a0, c02);
            c03 = b3.fma(a0, c03);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + aRow]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            c12 = b2.fma(a1, c12);
            c13 = b3.fma(a1, c13);
        }
        c00.add(FloatVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
        c01.add(FloatVector.fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
        c02.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * LANES)).intoArray(c, cAt + 2 * LANES);
        c03.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * LANES)).intoArray(c, cAt + 3 * LANES);
        c10.add(FloatVector.fromArray(SPECIES, c, cAt + cRow)).intoArray(c, cAt + cRow);
        c11.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + LANES)).intoArray(c, cAt + cRow + LANES);
        c12.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + 2 * LANES)).intoArray(c, cAt + cRow + 2 * LANES);
        c13.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + 3 * LANES)).intoArray(c, cAt + cRow + 3 * LANES);
    }

    private static void threeVectors(
            float[] a,
            int aAt,
            int aRow,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] c,
            int cAt,
            int cRow,
            int depth) {
        FloatVector c00 = FloatVector.zero(SPECIES);
        FloatVector c01 = FloatVector.zero(SPECIES);
        FloatVector c02 = FloatVector.zero(SPECIES);
        FloatVector c10 = FloatVector.zero(SPECIES);
        FloatVector c11 = FloatVector.zero(SPECIES);
        FloatVector c12 = FloatVector.zero(SPECIES);
        FloatVector c20 = FloatVector.zero(SPECIES);
        FloatVector c21 = FloatVector.zero(SPECIES);
        FloatVector c22 = FloatVector.zero(SPECIES);
        FloatVector c30 = FloatVector.zero(SPECIES);
        FloatVector c31 = FloatVector.zero(SPECIES);
        FloatVector c32 = FloatVector.zero(SPECIES);
        for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += bStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, j + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, j + 2 * LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            c02 = b2.fma(a0, c02);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + aRow]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            c12 = b2.fma(a1, c12);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + 2 * aRow]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            c22 = b2.fma(a2, c22);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + 3 * aRow]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
            c32 = b2.fma(a3, c32);
        }
        c00.add(FloatVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
        c01.add(FloatVector.fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
        c02.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * LANES)).intoArray(c, cAt + 2 * LANES);
        c10.add(FloatVector.fromArray(SPECIES, c, cAt + cRow)).intoArray(c, cAt + cRow);
        c11.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + LANES)).intoArray(c, cAt + cRow + LANES);
        c12.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + 2 * LANES)).intoArray(c, cAt + cRow + 2 * LANES);
        c20.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow)).intoArray(c, cAt + 2 * cRow);
        c21.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow + LANES)).intoArray(c, cAt + 2 * cRow + LANES);
        c22.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow + 2 * LANES)).intoArray(c, cAt + 2 * cRow + 2 * LANES);
        c30.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow)).intoArray(c, cAt + 3 * cRow);
        c31.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow + LANES)).intoArray(c, cAt + 3 * cRow + LANES);
        c32.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow + 2 * LANES)).intoArray(c, cAt + 3 * cRow + 2 * LANES);
    }

    private static void twoVectors(
            float[] a,
            int aAt,
            int aRow,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] c,
            int cAt,
            int cRow,
            int depth) {
        FloatVector c00 = FloatVector.zero(SPECIES);
        FloatVector c01 = FloatVector.zero(SPECIES);
        FloatVector c10 = FloatVector.zero(SPECIES);
        FloatVector c11 = FloatVector.zero(SPECIES);
        FloatVector c20 = FloatVector.zero(SPECIES);
        FloatVector c21 = FloatVector.zero(SPECIES);
        FloatVector c30 = FloatVector.zero(SPECIES);
        FloatVector c31 = FloatVector.zero(SPECIES);
        for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += bStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, j + LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + aRow]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + 2 * aRow]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + 3 * aRow]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
        }
        c00.add(FloatVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
        c01.add(FloatVector.fromArray(SPECIES, c, cAt + LANES)).intoArray(c, cAt + LANES);
        c10.add(FloatVector.fromArray(SPECIES, c, cAt + cRow)).intoArray(c, cAt + cRow);
        c11.add(FloatVector.fromArray(SPECIES, c, cAt + cRow + LANES)).intoArray(c, cAt + cRow + LANES);
        c20.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow)).intoArray(c, cAt + 2 * cRow);
        c21.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow + LANES)).intoArray(c, cAt + 2 * cRow + LANES);
        c30.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow)).intoArray(c, cAt + 3 * cRow);
        c31.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow + LANES)).intoArray(c, cAt + 3 * cRow + LANES);
    }

    private static void oneVector(
            float[] a,
            int aAt,
            int aRow,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] c,
            int cAt,
            int cRow,
            int depth) {
        FloatVector c00 = FloatVector.zero(SPECIES);
        FloatVector c10 = FloatVector.zero(SPECIES);
        FloatVector c20 = FloatVector.zero(SPECIES);
        FloatVector c30 = FloatVector.zero(SPECIES);
        for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += bStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
            c00 = b0.fma(a0, c00);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + aRow]);
            c10 = b0.fma(a1, c10);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + 2 * aRow]);
            c20 = b0.fma(a2, c20);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + 3 * aRow]);
            c30 = b0.fma(a3, c30);
        }
        c00.add(FloatVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
        c10.add(FloatVector.fromArray(SPECIES, c, cAt + cRow)).intoArray(c, cAt + cRow);
        c20.add(FloatVector.fromArray(SPECIES, c, cAt + 2 * cRow)).intoArray(c, cAt + 2 * cRow);
        c30.add(FloatVector.fromArray(SPECIES, c, cAt + 3 * cRow)).intoArray(c, cAt + 3 * cRow);
    }
}
