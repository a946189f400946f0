package dev.pgfn.benchmarks.internal.task.selection;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Factorises the n × n covariance, as the paper does, so its cost grows with the cube of the rows. */
record DirectLikelihood(Rows rows, double noiseSd, double slabSd) implements Likelihood {
    static final int MAX_ROWS = 4096;

    @Override
    public double of(int[] included) {
        int n = rows.count();
        int[] variables = IntStream.range(0, included.length)
                .filter(i -> included[i] == 1)
                .toArray();
        double[][] transposed = new double[variables.length][n];
        for (int v = 0; v < variables.length; v++) {
            for (int row = 0; row < n; row++) {
                transposed[v][row] = slabSd * rows.x()[row][variables[v]];
            }
        }
        double[][] covariance = variables.length == 0 ? new double[n][n] : GramLikelihood.gram(transposed);
        for (int row = 0; row < n; row++) {
            covariance[row][row] += noiseSd * noiseSd;
        }
        var cholesky = new CholeskyDecomposition(
                new Array2DRowRealMatrix(covariance, false),
                CholeskyDecomposition.DEFAULT_RELATIVE_SYMMETRY_THRESHOLD,
                0);
        RealVector y = new ArrayRealVector(rows.y(), false);
        RealMatrix factor = cholesky.getLT();
        // Summed as logarithms, since the determinant itself underflows.
        double halfLogDeterminant = IntStream.range(0, n)
                .mapToDouble(i -> Math.log(factor.getEntry(i, i)))
                .sum();
        return -0.5
                        * (n * Math.log(2 * Math.PI)
                                + y.dotProduct(cholesky.getSolver().solve(y)))
                - halfLogDeterminant;
    }
}
