package dev.pgfn.core.internal.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Sparse rows laid out densely in native memory that is used again and again. */
final class Rows {
    private final float[] row;
    private ByteBuffer bytes = ByteBuffer.allocateDirect(0);
    private FloatBuffer floats = bytes.asFloatBuffer();

    Rows(int width) {
        row = new float[width];
    }

    int count() {
        return floats.position() / row.length;
    }

    void clear() {
        floats.clear();
    }

    /** Adds a row that is 1 at the first {@code count} indices. */
    void addOnes(int[] indices, int count) {
        for (int i = 0; i < count; i++) {
            row[indices[i]] = 1;
        }
        append();
    }

    /** Adds a row that has consecutive values, from {@code start}, at the first {@code count} indices. */
    void add(int[] indices, int count, float[] values, int start) {
        for (int i = 0; i < count; i++) {
            row[indices[i]] = values[start + i];
        }
        append();
    }

    private void append() {
        if (floats.remaining() < row.length) {
            bytes = ByteBuffer.allocateDirect(Math.max(row.length * Float.BYTES, 2 * bytes.capacity()))
                    .order(ByteOrder.nativeOrder());
            floats = bytes.asFloatBuffer().put(floats.flip());
        }
        floats.put(row);
        Arrays.fill(row, 0);
    }

    /** The array may share this memory, so it must be done with before more rows are added. */
    NDArray toArray(NDManager manager) {
        return manager.create(
                bytes.slice(0, floats.position() * Float.BYTES).order(ByteOrder.nativeOrder()),
                new Shape(count(), row.length),
                DataType.FLOAT32);
    }
}
