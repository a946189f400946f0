package dev.pgfn.benchmarks.internal.task.dag;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;

/**
 * The BGe score (Geiger and Heckerman, 2002) of a node given its parents. Sets of variables are the bits of a long. A
 * score is a difference of two log determinants, and those are what is cached, since nodes share them.
 */
final class BgeScore {
    private static final int CACHE_BITS = 18;

    /** Each slot holds the last set that hashed to it. The empty set's log determinant is 0, as in a new slot. */
    private record Workspace(
            long[] sets,
            double[] logDeterminants,
            int[] members,
            double[][] factor,
            double[] ofNode,
            double[] ofOther) {}

    private final double[][] scatter;
    private final int rows;
    private final double[] constants;
    private final ThreadLocal<Workspace> workspace;
    private final double[][] gainsAlone;
    private final double[][] gainsBesideAll;

    /** {@code scatter} is I/2 + X'X. */
    @SuppressWarnings("ThreadLocalUsage") // Its contents belong to the instance, and die with it.
    BgeScore(double[][] scatter, int rows) {
        this.scatter = scatter;
        this.rows = rows;
        int nodes = scatter.length;
        constants = IntStream.range(0, nodes)
                .mapToDouble(parents -> -Math.log(rows + 1.0) / 2
                        - rows / 2.0 * Math.log(Math.PI)
                        + Gamma.logGamma((rows + parents + 3) / 2.0)
                        - Gamma.logGamma((parents + 3) / 2.0)
                        + (2 * parents + 3) / 2.0 * Math.log(0.5))
                .toArray();
        workspace = ThreadLocal.withInitial(() -> new Workspace(
                new long[1 << CACHE_BITS],
                new double[1 << CACHE_BITS],
                new int[nodes],
                new double[nodes][nodes],
                new double[nodes],
                new double[nodes]));
        gainsAlone = new double[nodes][nodes];
        gainsBesideAll = new double[nodes][nodes];
        RealMatrix inverse = MatrixUtils.inverse(new Array2DRowRealMatrix(scatter, false));
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b < a; b++) {
                gainsAlone[a][b] =
                        gainsAlone[b][a] = roughGain(Math.pow(scatter[a][b], 2) / scatter[a][a] / scatter[b][b]);
                gainsBesideAll[a][b] = gainsBesideAll[b][a] = roughGain(
                        Math.pow(inverse.getEntry(a, b), 2) / inverse.getEntry(a, a) / inverse.getEntry(b, b));
            }
        }
    }

    /** By the Bayesian information criterion. */
    private double roughGain(double squaredCorrelation) {
        return -(rows * Math.log1p(-squaredCorrelation) + Math.log(rows)) / 2;
    }

    /** Roughly what an edge between two nodes gains when neither has another parent. */
    double gainAlone(int a, int b) {
        return gainsAlone[a][b];
    }

    /** The same when all other nodes are parents too. */
    double gainBesideAll(int a, int b) {
        return gainsBesideAll[a][b];
    }

    /** Writes, for each other node, what making it a parent too would gain. One factorisation serves all, and the cache none. */
    void gains(int node, long parents, double[] into) {
        Workspace room = workspace.get();
        int size = Long.bitCount(parents);
        double ofParents = factorise(parents, room);
        double own = solve(node, size, room, room.ofNode());
        double before = combine(size, ofParents, ofParents + Math.log(own));
        for (int other = 0; other < into.length; other++) {
            into[other] = 0;
            if (other != node && (parents >>> other & 1) == 0) {
                double left = solve(other, size, room, room.ofOther());
                double shared = scatter[node][other];
                for (int j = 0; j < size; j++) {
                    shared -= room.ofNode()[j] * room.ofOther()[j];
                }
                double withOther = ofParents + Math.log(left);
                into[other] = combine(size + 1, withOther, withOther + Math.log(own - shared * shared / left)) - before;
            }
        }
    }

    /** From columns that are centred and scaled. */
    static BgeScore of(double[][] columns) {
        double[][] scatter = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                scatter[i][j] =
                        new ArrayRealVector(columns[i], false).dotProduct(new ArrayRealVector(columns[j], false))
                                + (i == j ? 0.5 : 0);
                scatter[j][i] = scatter[i][j];
            }
        }
        return new BgeScore(scatter, columns[0].length);
    }

    /** The same scores with a cache of their own. */
    BgeScore copy() {
        return new BgeScore(scatter, rows);
    }

    void clearCache() {
        workspace.remove();
    }

    int nodes() {
        return scatter.length;
    }

    double local(int node, long parents) {
        Workspace room = workspace.get();
        return combine(
                Long.bitCount(parents), logDeterminant(parents, room), logDeterminant(parents | 1L << node, room));
    }

    private double combine(int parents, double ofParents, double withNode) {
        return constants[parents] + (rows + parents + 2) / 2.0 * ofParents - (rows + parents + 3) / 2.0 * withNode;
    }

    double total(long[] parents) {
        double sum = 0;
        for (int node = 0; node < parents.length; node++) {
            sum += local(node, parents[node]);
        }
        return sum;
    }

    private double logDeterminant(long set, Workspace room) {
        int slot = (int) ((set * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CACHE_BITS));
        if (room.sets()[slot] != set) {
            room.logDeterminants()[slot] = factorise(set, room);
            room.sets()[slot] = set;
        }
        return room.logDeterminants()[slot];
    }

    /** Cholesky's factorisation in place, since a reward that misses the cache must not allocate. */
    private double factorise(long set, Workspace room) {
        double logDeterminant = 0;
        int size = 0;
        for (long rest = set; rest != 0; rest &= rest - 1, size++) {
            room.members()[size] = Long.numberOfTrailingZeros(rest);
            double pivot = solve(room.members()[size], size, room, room.factor()[size]);
            room.factor()[size][size] = Math.sqrt(pivot);
            logDeterminant += Math.log(pivot);
        }
        return logDeterminant;
    }

    /** Writes a variable's row of the factor against the first members, and returns the scatter that they leave of it. */
    private double solve(int variable, int size, Workspace room, double[] row) {
        double left = scatter[variable][variable];
        for (int j = 0; j < size; j++) {
            double[] above = room.factor()[j];
            double sum = scatter[variable][room.members()[j]];
            for (int k = 0; k < j; k++) {
                sum -= row[k] * above[k];
            }
            row[j] = sum / above[j];
            left -= row[j] * row[j];
        }
        return left;
    }
}
