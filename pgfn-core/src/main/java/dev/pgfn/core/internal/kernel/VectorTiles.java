package dev.pgfn.core.internal.kernel;

import static dev.pgfn.core.internal.kernel.Matrix.LINE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of the matrix product. Each sets four rows of c, two or four vectors wide, to keep · c + a·b, for the
 * strips of b from the given one on. They are written out in full because the JIT keeps only plain locals in vector
 * registers, and every stride in them is a constant, which spares most checks of bounds.
 */
final class VectorTiles {
    /** How far apart the four rows of a plain left factor lie in their array. */
    static final int ROW = Panels.DEPTH + LINE;

    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    // Where each of a tile's vectors starts in its strip.
    private static final int VECTOR_0 = Matrix.LEAD;
    private static final int VECTOR_1 = Matrix.LEAD + LANES % LINE;
    private static final int VECTOR_2 = Matrix.LEAD + 2 * LANES % LINE;
    private static final int VECTOR_3 = Matrix.LEAD + 3 * LANES % LINE;

    // With 16 registers, sums that start from one shared zero are copied at every turn of the loop in half of all JVMs.
    private static final float[] ZEROS = new float[8 * LANES];

    private VectorTiles() {}

    /** Where the second vector would lie past the last strip, it repeats the first and is dropped. */
    static void narrow(float[] a, float[][] b, int strip, int depth, Matrix c, int row, float keep) {
        float[] strip0 = b[strip];
        float[] strip1 = b[Math.min(strip + LANES / LINE, b.length - 1)];
        FloatVector c00 = FloatVector.fromArray(SPECIES, ZEROS, 0);
        FloatVector c01 = FloatVector.fromArray(SPECIES, ZEROS, LANES);
        FloatVector c10 = FloatVector.fromArray(SPECIES, ZEROS, 2 * LANES);
        FloatVector c11 = FloatVector.fromArray(SPECIES, ZEROS, 3 * LANES);
        FloatVector c20 = FloatVector.fromArray(SPECIES, ZEROS, 4 * LANES);
        FloatVector c21 = FloatVector.fromArray(SPECIES, ZEROS, 5 * LANES);
        FloatVector c30 = FloatVector.fromArray(SPECIES, ZEROS, 6 * LANES);
        FloatVector c31 = FloatVector.fromArray(SPECIES, ZEROS, 7 * LANES);
        for (int k = 0; k < depth; k++) {
            int j = k * LINE;
            FloatVector b0 = FloatVector.fromArray(SPECIES, strip0, j + VECTOR_0);
            FloatVector b1 = FloatVector.fromArray(SPECIES, strip1, j + VECTOR_1);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[k]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[k + ROW]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[k + 2 * ROW]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[k + 3 * ROW]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
        }
        FloatVector kept = FloatVector.broadcast(SPECIES, keep);
        float[] out = c.data;
        int at0 = c.at(row) + strip * LINE;
        int at1 = at0 + c.stride;
        int at2 = at1 + c.stride;
        int at3 = at2 + c.stride;
        FloatVector.fromArray(SPECIES, out, at0).fma(kept, c00).intoArray(out, at0);
        FloatVector.fromArray(SPECIES, out, at1).fma(kept, c10).intoArray(out, at1);
        FloatVector.fromArray(SPECIES, out, at2).fma(kept, c20).intoArray(out, at2);
        FloatVector.fromArray(SPECIES, out, at3).fma(kept, c30).intoArray(out, at3);
        if (strip + LANES / LINE < b.length) {
            FloatVector.fromArray(SPECIES, out, at0 + LANES).fma(kept, c01).intoArray(out, at0 + LANES);
            FloatVector.fromArray(SPECIES, out, at1 + LANES).fma(kept, c11).intoArray(out, at1 + LANES);
            FloatVector.fromArray(SPECIES, out, at2 + LANES).fma(kept, c21).intoArray(out, at2 + LANES);
            FloatVector.fromArray(SPECIES, out, at3 + LANES).fma(kept, c31).intoArray(out, at3 + LANES);
        }
    }

    /** The left factor is four columns of a strip, the first of which starts at {@code first}. */
    static void narrowTransposed(
            float[] a, int first, float[][] b, int strip, int depth, Matrix c, int row, float keep) {
        float[] strip0 = b[strip];
        float[] strip1 = b[Math.min(strip + LANES / LINE, b.length - 1)];
        FloatVector c00 = FloatVector.fromArray(SPECIES, ZEROS, 0);
        FloatVector c01 = FloatVector.fromArray(SPECIES, ZEROS, LANES);
        FloatVector c10 = FloatVector.fromArray(SPECIES, ZEROS, 2 * LANES);
        FloatVector c11 = FloatVector.fromArray(SPECIES, ZEROS, 3 * LANES);
        FloatVector c20 = FloatVector.fromArray(SPECIES, ZEROS, 4 * LANES);
        FloatVector c21 = FloatVector.fromArray(SPECIES, ZEROS, 5 * LANES);
        FloatVector c30 = FloatVector.fromArray(SPECIES, ZEROS, 6 * LANES);
        FloatVector c31 = FloatVector.fromArray(SPECIES, ZEROS, 7 * LANES);
        for (int j = 0; j < depth * LINE; j += LINE) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, strip0, j + VECTOR_0);
            FloatVector b1 = FloatVector.fromArray(SPECIES, strip1, j + VECTOR_1);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[first + j]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[first + j + 1]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[first + j + 2]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[first + j + 3]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
        }
        FloatVector kept = FloatVector.broadcast(SPECIES, keep);
        float[] out = c.data;
        int at0 = c.at(row) + strip * LINE;
        int at1 = at0 + c.stride;
        int at2 = at1 + c.stride;
        int at3 = at2 + c.stride;
        FloatVector.fromArray(SPECIES, out, at0).fma(kept, c00).intoArray(out, at0);
        FloatVector.fromArray(SPECIES, out, at1).fma(kept, c10).intoArray(out, at1);
        FloatVector.fromArray(SPECIES, out, at2).fma(kept, c20).intoArray(out, at2);
        FloatVector.fromArray(SPECIES, out, at3).fma(kept, c30).intoArray(out, at3);
        if (strip + LANES / LINE < b.length) {
            FloatVector.fromArray(SPECIES, out, at0 + LANES).fma(kept, c01).intoArray(out, at0 + LANES);
            FloatVector.fromArray(SPECIES, out, at1 + LANES).fma(kept, c11).intoArray(out, at1 + LANES);
            FloatVector.fromArray(SPECIES, out, at2 + LANES).fma(kept, c21).intoArray(out, at2 + LANES);
            FloatVector.fromArray(SPECIES, out, at3 + LANES).fma(kept, c31).intoArray(out, at3 + LANES);
        }
    }

    /** Its sixteen sums need 32 registers. */
    static void wide(float[] a, float[][] b, int strip, int depth, Matrix c, int row, float keep) {
        float[] strip0 = b[strip];
        float[] strip1 = b[strip + LANES / LINE];
        float[] strip2 = b[strip + 2 * LANES / LINE];
        float[] strip3 = b[strip + 3 * LANES / LINE];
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
        for (int k = 0; k < depth; k++) {
            int j = k * LINE;
            FloatVector b0 = FloatVector.fromArray(SPECIES, strip0, j + VECTOR_0);
            FloatVector b1 = FloatVector.fromArray(SPECIES, strip1, j + VECTOR_1);
            FloatVector b2 = FloatVector.fromArray(SPECIES, strip2, j + VECTOR_2);
            FloatVector b3 = FloatVector.fromArray(SPECIES, strip3, j + VECTOR_3);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[k]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            c02 = b2.fma(a0, c02);
            c03 = b3.fma(a0, c03);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[k + ROW]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            c12 = b2.fma(a1, c12);
            c13 = b3.fma(a1, c13);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[k + 2 * ROW]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            c22 = b2.fma(a2, c22);
            c23 = b3.fma(a2, c23);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[k + 3 * ROW]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
            c32 = b2.fma(a3, c32);
            c33 = b3.fma(a3, c33);
        }
        FloatVector kept = FloatVector.broadcast(SPECIES, keep);
        float[] out = c.data;
        int at0 = c.at(row) + strip * LINE;
        int at1 = at0 + c.stride;
        int at2 = at1 + c.stride;
        int at3 = at2 + c.stride;
        FloatVector.fromArray(SPECIES, out, at0).fma(kept, c00).intoArray(out, at0);
        FloatVector.fromArray(SPECIES, out, at1).fma(kept, c10).intoArray(out, at1);
        FloatVector.fromArray(SPECIES, out, at2).fma(kept, c20).intoArray(out, at2);
        FloatVector.fromArray(SPECIES, out, at3).fma(kept, c30).intoArray(out, at3);
        FloatVector.fromArray(SPECIES, out, at0 + LANES).fma(kept, c01).intoArray(out, at0 + LANES);
        FloatVector.fromArray(SPECIES, out, at1 + LANES).fma(kept, c11).intoArray(out, at1 + LANES);
        FloatVector.fromArray(SPECIES, out, at2 + LANES).fma(kept, c21).intoArray(out, at2 + LANES);
        FloatVector.fromArray(SPECIES, out, at3 + LANES).fma(kept, c31).intoArray(out, at3 + LANES);
        FloatVector.fromArray(SPECIES, out, at0 + 2 * LANES).fma(kept, c02).intoArray(out, at0 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at1 + 2 * LANES).fma(kept, c12).intoArray(out, at1 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at2 + 2 * LANES).fma(kept, c22).intoArray(out, at2 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at3 + 2 * LANES).fma(kept, c32).intoArray(out, at3 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at0 + 3 * LANES).fma(kept, c03).intoArray(out, at0 + 3 * LANES);
        FloatVector.fromArray(SPECIES, out, at1 + 3 * LANES).fma(kept, c13).intoArray(out, at1 + 3 * LANES);
        FloatVector.fromArray(SPECIES, out, at2 + 3 * LANES).fma(kept, c23).intoArray(out, at2 + 3 * LANES);
        FloatVector.fromArray(SPECIES, out, at3 + 3 * LANES).fma(kept, c33).intoArray(out, at3 + 3 * LANES);
    }

    /** As {@link #narrowTransposed}, twice as wide. */
    static void wideTransposed(float[] a, int first, float[][] b, int strip, int depth, Matrix c, int row, float keep) {
        float[] strip0 = b[strip];
        float[] strip1 = b[strip + LANES / LINE];
        float[] strip2 = b[strip + 2 * LANES / LINE];
        float[] strip3 = b[strip + 3 * LANES / LINE];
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
        for (int j = 0; j < depth * LINE; j += LINE) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, strip0, j + VECTOR_0);
            FloatVector b1 = FloatVector.fromArray(SPECIES, strip1, j + VECTOR_1);
            FloatVector b2 = FloatVector.fromArray(SPECIES, strip2, j + VECTOR_2);
            FloatVector b3 = FloatVector.fromArray(SPECIES, strip3, j + VECTOR_3);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[first + j]);
            c00 = b0.fma(a0, c00);
            c01 = b1.fma(a0, c01);
            c02 = b2.fma(a0, c02);
            c03 = b3.fma(a0, c03);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[first + j + 1]);
            c10 = b0.fma(a1, c10);
            c11 = b1.fma(a1, c11);
            c12 = b2.fma(a1, c12);
            c13 = b3.fma(a1, c13);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[first + j + 2]);
            c20 = b0.fma(a2, c20);
            c21 = b1.fma(a2, c21);
            c22 = b2.fma(a2, c22);
            c23 = b3.fma(a2, c23);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[first + j + 3]);
            c30 = b0.fma(a3, c30);
            c31 = b1.fma(a3, c31);
            c32 = b2.fma(a3, c32);
            c33 = b3.fma(a3, c33);
        }
        FloatVector kept = FloatVector.broadcast(SPECIES, keep);
        float[] out = c.data;
        int at0 = c.at(row) + strip * LINE;
        int at1 = at0 + c.stride;
        int at2 = at1 + c.stride;
        int at3 = at2 + c.stride;
        FloatVector.fromArray(SPECIES, out, at0).fma(kept, c00).intoArray(out, at0);
        FloatVector.fromArray(SPECIES, out, at1).fma(kept, c10).intoArray(out, at1);
        FloatVector.fromArray(SPECIES, out, at2).fma(kept, c20).intoArray(out, at2);
        FloatVector.fromArray(SPECIES, out, at3).fma(kept, c30).intoArray(out, at3);
        FloatVector.fromArray(SPECIES, out, at0 + LANES).fma(kept, c01).intoArray(out, at0 + LANES);
        FloatVector.fromArray(SPECIES, out, at1 + LANES).fma(kept, c11).intoArray(out, at1 + LANES);
        FloatVector.fromArray(SPECIES, out, at2 + LANES).fma(kept, c21).intoArray(out, at2 + LANES);
        FloatVector.fromArray(SPECIES, out, at3 + LANES).fma(kept, c31).intoArray(out, at3 + LANES);
        FloatVector.fromArray(SPECIES, out, at0 + 2 * LANES).fma(kept, c02).intoArray(out, at0 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at1 + 2 * LANES).fma(kept, c12).intoArray(out, at1 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at2 + 2 * LANES).fma(kept, c22).intoArray(out, at2 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at3 + 2 * LANES).fma(kept, c32).intoArray(out, at3 + 2 * LANES);
        FloatVector.fromArray(SPECIES, out, at0 + 3 * LANES).fma(kept, c03).intoArray(out, at0 + 3 * LANES);
        FloatVector.fromArray(SPECIES, out, at1 + 3 * LANES).fma(kept, c13).intoArray(out, at1 + 3 * LANES);
        FloatVector.fromArray(SPECIES, out, at2 + 3 * LANES).fma(kept, c23).intoArray(out, at2 + 3 * LANES);
        FloatVector.fromArray(SPECIES, out, at3 + 3 * LANES).fma(kept, c33).intoArray(out, at3 + 3 * LANES);
    }
}
