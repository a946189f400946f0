package dev.pgfn.benchmarks.internal.task.selection;

import java.util.Arrays;

/**
 * X'C⁻¹X and X'C⁻¹y, where C is the response's covariance when each coefficient has a prior variance of its own.
 * Changing one variance is a change of rank one.
 */
final class ResidualProducts {
    // Each row ends with its product with y.
    private final double[][] products;
    private final double[] pivot;

    /** With every variance 0. */
    ResidualProducts(double[][] gram, double[] projections, double noiseVariance) {
        int size = gram.length;
        products = new double[size][size + 1];
        pivot = new double[size + 1];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= size; j++) {
                products[i][j] = (j < size ? gram[i][j] : projections[i]) / noiseVariance;
            }
        }
    }

    ResidualProducts(ResidualProducts other) {
        products = Arrays.stream(other.products).map(double[]::clone).toArray(double[][]::new);
        pivot = new double[other.pivot.length];
    }

    void copyFrom(ResidualProducts other) {
        for (int i = 0; i < products.length; i++) {
            System.arraycopy(other.products[i], 0, products[i], 0, pivot.length);
        }
    }

    void raiseVariance(int variable, double by) {
        System.arraycopy(products[variable], 0, pivot, 0, pivot.length);
        double scale = by / (1 + by * pivot[variable]);
        for (int i = 0; i < products.length; i++) {
            subtract(scale * pivot[i], pivot, products[i]);
        }
    }

    private static void subtract(double scale, double[] from, double[] row) {
        for (int j = 0; j < row.length; j++) {
            row[j] -= scale * from[j];
        }
    }

    /** A variable's own product, were its variance 0 in place of this. */
    double precision(int variable, double variance) {
        return products[variable][variable] / (1 - variance * products[variable][variable]);
    }

    /** The gain in log likelihood from giving a variable the slab's variance rather than none; it now has {@code variance}. */
    double gain(int variable, double variance, double slab) {
        double projection = products[variable][products.length] / (1 - variance * products[variable][variable]);
        double spread = 1 + slab * precision(variable, variance);
        return (slab * projection * projection / spread - Math.log(spread)) / 2;
    }
}
