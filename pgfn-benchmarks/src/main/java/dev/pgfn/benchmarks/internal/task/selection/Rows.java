package dev.pgfn.benchmarks.internal.task.selection;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Observations: for each, its predictors and its response. */
record Rows(double[][] x, double[] y) {
    int count() {
        return y.length;
    }

    Rows plus(Rows more) {
        return new Rows(
                Stream.concat(Arrays.stream(x), Arrays.stream(more.x)).toArray(double[][]::new),
                DoubleStream.concat(Arrays.stream(y), Arrays.stream(more.y)).toArray());
    }
}
