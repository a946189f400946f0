package dev.pgfn.benchmarks.internal.task.sets;

import dev.pgfn.core.internal.LogSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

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

    /**
     * Draws the elements of a range by splitting the count between its halves, whose sums are worked out once.
     */
    static final class Splits {
        private final int first;
        private final double[] logSums;
        private final List<Splits> halves;

        Splits(double[] logUtilities, int from, int to, int size) {
            first = from;
            logSums = new double[Math.min(size, to - from) + 1];
            if (to - from == 1) {
                logSums[1] = logUtilities[from];
                halves = List.of();
                return;
            }
            halves = List.of(
                    new Splits(logUtilities, from, (from + to) / 2, size),
                    new Splits(logUtilities, (from + to) / 2, to, size));
            Arrays.setAll(logSums, count -> LogSpace.sum(logWeights(count)));
        }

        /** By how many of the elements come from the first half. */
        private double[] logWeights(int count) {
            double[] left = halves.get(0).logSums;
            double[] right = halves.get(1).logSums;
            double[] logWeights = new double[Math.min(count + 1, left.length)];
            Arrays.setAll(
                    logWeights,
                    own -> count - own < right.length ? left[own] + right[count - own] : Double.NEGATIVE_INFINITY);
            return logWeights;
        }

        void draw(int count, UniformRandomProvider random, IntConsumer chosen) {
            if (count > 0 && halves.isEmpty()) {
                chosen.accept(first);
            } else if (count > 0) {
                int own = GuideTableDiscreteSampler.of(random, LogSpace.normalise(logWeights(count)))
                        .sample();
                halves.get(0).draw(own, random, chosen);
                halves.get(1).draw(count - own, random, chosen);
            }
        }
    }
}
