package dev.pgfn.benchmarks.internal.task.sets;

import dev.pgfn.core.internal.LogSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The exact log Z and marginals of a log-additive reward: p(c) = u(c) · Z(without c, size - 1) / Z. */
record SetMarginals(double logZ, List<Double> marginals) {
    /** Halves the elements again and again, which takes K·d·log K time and d·log K memory. */
    static SetMarginals of(double[] logUtilities, int size) {
        double[] ofNone = new double[size + 1];
        Arrays.fill(ofNone, 1, size + 1, Double.NEGATIVE_INFINITY);
        double logZ = including(ofNone, logUtilities, 0, logUtilities.length)[size];
        double[] without = new double[logUtilities.length];
        leaveEachOut(ofNone, logUtilities, 0, logUtilities.length, without);
        return new SetMarginals(
                logZ,
                IntStream.range(0, without.length)
                        .mapToObj(c -> Math.exp(logUtilities[c] + without[c] - logZ))
                        .toList());
    }

    /** {@code outside} holds the log Z, for each size, of the elements outside the range. */
    private static void leaveEachOut(double[] outside, double[] logUtilities, int from, int to, double[] without) {
        if (to - from == 1) {
            without[from] = outside[outside.length - 2];
            return;
        }
        int middle = (from + to) / 2;
        leaveEachOut(including(outside, logUtilities, middle, to), logUtilities, from, middle, without);
        leaveEachOut(including(outside, logUtilities, from, middle), logUtilities, middle, to, without);
    }

    private static double[] including(double[] bySize, double[] logUtilities, int from, int to) {
        double[] sums = bySize.clone();
        for (int element = from; element < to; element++) {
            for (int size = sums.length - 1; size > 0; size--) {
                sums[size] = LogSpace.add(sums[size], sums[size - 1] + logUtilities[element]);
            }
        }
        return sums;
    }
}
