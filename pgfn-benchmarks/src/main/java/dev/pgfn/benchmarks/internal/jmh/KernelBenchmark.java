package dev.pgfn.benchmarks.internal.jmh;

import dev.pgfn.core.internal.kernel.KernelChoice;
import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Panels;
import dev.pgfn.core.internal.kernel.PlainKernels;
import dev.pgfn.core.internal.optimizer.Adam;
import dev.pgfn.core.internal.optimizer.Muon;
import dev.pgfn.core.internal.optimizer.UpdateRule;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** The hot kernels, beside their plain twins and the library that they replace. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class KernelBenchmark {
    private static final int WIDTH = 256;

    @Param("256")
    public int rows;

    /** vector, plain or, for the product alone, commons-math. */
    @Param("vector")
    public String kernels;

    private Kernels chosen;
    private Matrix left;
    private Panels right;
    private Matrix result;
    private RealMatrix libraryLeft;
    private RealMatrix libraryRight;
    private UpdateRule adam;
    private UpdateRule muon;

    @Setup
    public void start() {
        chosen = kernels.equals("vector") ? KernelChoice.best() : new PlainKernels();
        Random random = new Random(1);
        Supplier<double[]> row = () -> random.doubles(WIDTH, -1, 0).toArray();
        libraryLeft = new org.apache.commons.math3.linear.BlockRealMatrix(
                Stream.generate(row).limit(rows).toArray(double[][]::new));
        libraryRight = new org.apache.commons.math3.linear.BlockRealMatrix(
                Stream.generate(row).limit(WIDTH).toArray(double[][]::new));
        left = copyOf(libraryLeft);
        right = new Panels(WIDTH, WIDTH).copyOf(chosen, copyOf(libraryRight));
        result = new Matrix(rows, WIDTH);
        adam = new Adam(new Matrix(rows, WIDTH), result, 1e-3, false);
        muon = new Muon(new Matrix(rows, WIDTH), result, 1e-3);
    }

    private static Matrix copyOf(RealMatrix source) {
        Matrix matrix = new Matrix(source.getRowDimension(), WIDTH);
        for (int i = 0; i < matrix.rows * WIDTH; i++) {
            matrix.data[matrix.at(i / WIDTH) + i % WIDTH] = (float) source.getEntry(i / WIDTH, i % WIDTH);
        }
        return matrix;
    }

    /** rows × 256 × 256. */
    @Benchmark
    public Object product() {
        if (kernels.equals("commons-math")) {
            return libraryLeft.multiply(libraryRight);
        }
        chosen.multiply(left, right, result, 0, rows, false);
        return result;
    }

    @Benchmark
    public float softmax() {
        float sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += chosen.exp(
                    left.data,
                    left.at(row),
                    chosen.max(left.data, left.at(row), WIDTH),
                    1,
                    result.data,
                    result.at(row),
                    WIDTH);
        }
        return sum;
    }

    @Benchmark
    public void adam() {
        System.arraycopy(left.data, 0, result.data, 0, left.data.length);
        adam.apply(chosen);
    }

    @Benchmark
    public void muon() {
        System.arraycopy(left.data, 0, result.data, 0, left.data.length);
        muon.apply(chosen);
    }
}
