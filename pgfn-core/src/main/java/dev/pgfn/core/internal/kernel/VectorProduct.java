package dev.pgfn.core.internal.kernel;

import static dev.pgfn.core.internal.kernel.Matrix.LINE;
import static dev.pgfn.core.internal.kernel.Matrix.TILE_ROWS;
import static dev.pgfn.core.internal.kernel.VectorTiles.LANES;

/** The blocked matrix product. A few strips of b stay in the first-level cache while the tiles of a pass over them. */
final class VectorProduct {
    private static final int ROWS_AT_ONCE = 64;
    // AVX2 has 16 registers. With more than eight sums in them, the JIT spills one in about half of all JVMs.
    private static final boolean HAS_WIDE_TILE = LANES != 8;
    private static final int WIDE_STRIPS = 4 * LANES / LINE;
    private static final int NARROW_STRIPS = 2 * LANES / LINE;

    private float[][] tiles = {};

    void multiply(Matrix a, Panels b, Matrix c, int from, int to, boolean adds) {
        if (tiles.length == 0) {
            tiles = new float[ROWS_AT_ONCE / TILE_ROWS][TILE_ROWS * VectorTiles.ROW];
        }
        for (int top = from; top < to; top += ROWS_AT_ONCE) {
            int count = Math.min(ROWS_AT_ONCE, to - top);
            for (int block = 0; block < b.blocks(); block++) {
                int depth = b.depth(block);
                for (int row = 0; row < Matrix.roundUp(count, TILE_ROWS); row++) {
                    System.arraycopy(
                            a.data,
                            a.at(top + row) + block * Panels.DEPTH,
                            tiles[row / TILE_ROWS],
                            row % TILE_ROWS * VectorTiles.ROW,
                            depth);
                }
                multiplyTiles(b.strips[block], depth, c, top, count, adds || block > 0 ? 1 : 0);
            }
        }
    }

    private void multiplyTiles(float[][] b, int depth, Matrix c, int top, int count, float keep) {
        for (int strip = 0; strip < b.length; ) {
            boolean wide = HAS_WIDE_TILE && strip + WIDE_STRIPS <= b.length;
            for (int row = 0; row < count; row += TILE_ROWS) {
                if (wide) {
                    VectorTiles.wide(tiles[row / TILE_ROWS], b, strip, depth, c, top + row, keep);
                } else {
                    VectorTiles.narrow(tiles[row / TILE_ROWS], b, strip, depth, c, top + row, keep);
                }
            }
            strip += wide ? WIDE_STRIPS : NARROW_STRIPS;
        }
    }

    static void multiplyTransposed(Panels a, Panels b, Matrix c, int from, int to, boolean upperOnly) {
        for (int block = 0; block < b.blocks(); block++) {
            multiplyBlock(
                    a.strips[block],
                    b.strips[block],
                    b.depth(block),
                    c,
                    from,
                    to,
                    upperOnly,
                    upperOnly && block == 0 ? 0 : 1);
        }
    }

    private static void multiplyBlock(
            float[][] a, float[][] b, int depth, Matrix c, int from, int to, boolean upperOnly, float keep) {
        for (int strip = 0; strip < b.length; ) {
            boolean wide = HAS_WIDE_TILE && strip + WIDE_STRIPS <= b.length;
            int next = strip + (wide ? WIDE_STRIPS : NARROW_STRIPS);
            int end = upperOnly ? Math.min(to, next * LINE) : to;
            for (int row = from; row < end; row += TILE_ROWS) {
                int first = Matrix.LEAD + row % LINE;
                if (!wide) {
                    VectorTiles.narrowTransposed(a[row / LINE], first, b, strip, depth, c, row, keep);
                } else if (NARROW_STRIPS > 0 && upperOnly && row / LINE >= next - NARROW_STRIPS) {
                    VectorTiles.narrowTransposed(a[row / LINE], first, b, next - NARROW_STRIPS, depth, c, row, keep);
                } else {
                    VectorTiles.wideTransposed(a[row / LINE], first, b, strip, depth, c, row, keep);
                }
            }
            strip = next;
        }
    }
}
