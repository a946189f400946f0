package dev.pgfn.core.internal;

import java.util.Arrays;

/** Sums of numbers that are held as logarithms. */
public final class LogSpace {
    private LogSpace() {}

    /** log(e^a + e^b). */
    public static double add(double a, double b) {
        double larger = Math.max(a, b);
        return larger == Double.NEGATIVE_INFINITY ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    /** The logarithm of the sum of the exponentials. */
    public static double sum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : logs) {
            largest = Math.max(largest, value);
        }
        if (Double.isInfinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double value : logs) {
            sum += Math.exp(value - largest);
        }
        return largest + Math.log(sum);
    }

    /** The logarithm of the mean of the exponentials. */
    public static double mean(double[] logs) {
        return sum(logs) - Math.log(logs.length);
    }

    /** The effective sample size of importance weights, from 1 to their number. */
    public static double effectiveCount(double[] logs) {
        double total = sum(logs);
        return 1 / Arrays.stream(logs).map(log -> Math.exp(2 * (log - total))).sum();
    }

    /** The exponentials, scaled to sum to 1. */
    public static double[] normalise(double[] logs) {
        double total = sum(logs);
        return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
    }
}
