package dev.pgfn.core.internal.optimizer;

import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Team;
import java.util.Arrays;

/** Whole-matrix products shared among a team. Of a symmetric result, only the upper blocks are computed. */
final class Products implements Team.Job {
    // As wide as the widest tile, so that skipping the lower blocks leaves only whole tiles.
    private static final int BLOCK = 64;

    private enum Kind {
        GENERAL,
        GRAM,
        SYMMETRIC,
        POLYNOMIAL
    }

    private final Team team;
    private Kind kind = Kind.GENERAL;
    private Matrix left = new Matrix(0, 0);
    private Matrix right = left;
    private Matrix result = left;

    Products(Team team) {
        this.team = team;
    }

    /** into = a·b. */
    void general(Matrix a, Matrix b, Matrix into) {
        compute(Kind.GENERAL, a, b, into);
    }

    /** into = a'·a. */
    void gram(Matrix a, Matrix into) {
        compute(Kind.GRAM, a, a, into);
    }

    /** into = a·b, which must be symmetric. */
    void symmetric(Matrix a, Matrix b, Matrix into) {
        compute(Kind.SYMMETRIC, a, b, into);
    }

    /** into = Muon's polynomial of the symmetric a. */
    void polynomial(Matrix a, Matrix into) {
        compute(Kind.POLYNOMIAL, a, a, into);
    }

    private void compute(Kind wanted, Matrix a, Matrix b, Matrix into) {
        kind = wanted;
        left = a;
        right = b;
        result = into;
        team.run(this);
    }

    @Override
    public void run(int member, Kernels kernels) {
        if (kind == Kind.GENERAL) {
            int from = team.share(member, result.rows, Matrix.TILE_ROWS);
            int to = team.share(member + 1, result.rows, Matrix.TILE_ROWS);
            result.clearRows(from, to);
            kernels.multiplyAdd(left, false, right, result, from, to, 0, right.rows);
            return;
        }
        for (int block = 0; block * BLOCK < result.rows; block++) {
            // Members take the blocks to and fro, which evens out their shrinking widths.
            int turn = block % (2 * team.size());
            if (Math.min(turn, 2 * team.size() - 1 - turn) == member) {
                upperRows(kernels, block * BLOCK, Math.min(result.rows, (block + 1) * BLOCK));
            }
        }
    }

    private void upperRows(Kernels kernels, int from, int to) {
        for (int row = from; row < to; row++) {
            Arrays.fill(result.data, result.at(row) + from, result.at(row) + result.paddedColumns, 0);
        }
        kernels.multiplyAdd(left, kind == Kind.GRAM, right, result, from, to, from, right.rows);
        if (kind == Kind.POLYNOMIAL) {
            for (int row = from; row < to; row++) {
                int at = result.at(row);
                kernels.combine(
                        MuonConstants.QUADRATIC,
                        result.data,
                        MuonConstants.LINEAR,
                        left.data,
                        result.data,
                        at + from,
                        at + result.paddedColumns);
                result.data[at + row] += MuonConstants.CONSTANT;
            }
        }
        result.transposeInto(result, from, to, to, result.columns);
    }
}
