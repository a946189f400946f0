package dev.pgfn.core.internal.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.core.internal.kernel.KernelChoice;
import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MuonTest {
    private final Kernels kernels = KernelChoice.best();

    private static Matrix set(Matrix matrix, double[]... rows) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                matrix.data[matrix.at(i) + j] = (float) rows[i][j];
            }
        }
        return matrix;
    }

    private static double[] flat(Matrix matrix) {
        return IntStream.range(0, matrix.rows * matrix.columns)
                .mapToDouble(i -> matrix.data[matrix.at(i / matrix.columns) + i % matrix.columns])
                .toArray();
    }

    @Test
    void twoStepsMatchOptax() {
        Matrix weights = set(new Matrix(2, 3), new double[] {1, 2, 3}, new double[] {4, 5, 6});
        Matrix gradient = new Matrix(2, 3);
        Muon muon = new Muon(weights, gradient, MuonConstants.rate(0.1, 2, 3));
        set(gradient, new double[] {1, 0, 2}, new double[] {-1, 3, 1});
        muon.apply(kernels);
        set(gradient, new double[] {0, 1, -1}, new double[] {2, 1, 0});
        muon.apply(kernels);
        assertThat(flat(weights))
                .containsExactly(
                        new double[] {0.999807, 1.924645, 3.013297, 3.972571, 4.830259, 5.916616}, within(5e-6));
        assertThat(flat(gradient)).containsOnly(0);
    }

    @Test
    void biasesMatchOptaxsNesterovAdam() {
        assertThat(twoAdamSteps(true)).containsExactly(new double[] {0.908585, -1.239479}, within(5e-6));
    }

    @Test
    void plainAdamMatchesTheFormulaByHand() {
        // The first step is the rate; the second is rate · (m / 0.19) / sqrt(v / 0.001999).
        double[] expected = {0.9 + 0.1 * 0.01 / 0.19, -1.1 - 0.1 * (0.28 / 0.19) / Math.sqrt(0.004996 / 0.001999)};
        assertThat(twoAdamSteps(false)).containsExactly(expected, within(5e-6));
    }

    private double[] twoAdamSteps(boolean nesterov) {
        Matrix biases = set(new Matrix(1, 2), new double[] {1, -1});
        Matrix gradient = new Matrix(1, 2);
        Adam adam = new Adam(biases, gradient, 0.1, nesterov);
        set(gradient, new double[] {1, 2});
        adam.apply(kernels);
        set(gradient, new double[] {-1, 1});
        adam.apply(kernels);
        return flat(biases);
    }

    @ParameterizedTest
    @CsvSource({"130,130,130", "70,300,70", "300,70,70", "200,1,1", "256,600,8", "150,140,3"})
    void theShortCutsEqualThePlainIterationInDoubles(int rows, int columns, int rank) {
        Random random = new Random(rank);
        // Singular values that fall away, as a real gradient's do, are what tries the Gram iteration.
        double[][] left = Stream.generate(() -> IntStream.range(0, rank)
                        .mapToDouble(k -> random.nextGaussian() * Math.pow(0.85, k))
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new);
        double[][] g = times(
                left,
                Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                                .limit(columns)
                                .toArray())
                        .limit(rank)
                        .toArray(double[][]::new));
        Matrix weights = new Matrix(rows, columns);
        new Muon(weights, set(new Matrix(rows, columns), g), 1).apply(kernels);

        double norm = Math.sqrt(
                Arrays.stream(g).flatMapToDouble(Arrays::stream).map(v -> v * v).sum());
        double[][] x = mix(1 / norm, g, 0, g);
        for (int i = 0; i < 5; i++) {
            double[][] now = x;
            double[][] a = times(
                    x,
                    IntStream.range(0, columns)
                            .mapToObj(j -> Arrays.stream(now)
                                    .mapToDouble(row -> row[j])
                                    .toArray())
                            .toArray(double[][]::new));
            x = mix(3.4445, x, 1, times(mix(-4.7750, a, 2.0315, times(a, a)), x));
        }
        assertThat(flat(weights))
                .containsExactly(
                        Arrays.stream(x)
                                .flatMapToDouble(Arrays::stream)
                                .map(v -> -v)
                                .toArray(),
                        within(1e-5));
    }

    private static double[][] times(double[][] a, double[][] b) {
        double[][] c = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                for (int j = 0; j < b[0].length; j++) {
                    c[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return c;
    }

    private static double[][] mix(double p, double[][] a, double q, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> IntStream.range(0, a[i].length)
                        .mapToDouble(j -> p * a[i][j] + q * b[i][j])
                        .toArray())
                .toArray(double[][]::new);
    }
}
