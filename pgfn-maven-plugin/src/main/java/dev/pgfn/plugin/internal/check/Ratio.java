package dev.pgfn.plugin.internal.check;

import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;

/** A new time over an old one, with its interval. */
record Ratio(double value, double low, double high) {
    /** The chance, over a whole check, that a benchmark slower by no more than the threshold fails. */
    static final double FALSE_ALARMS = 0.05;

    /** Each end is wrong with a chance of {@code tail}; by Bonferroni's rule, comparisons share out the false alarms. */
    static Ratio of(double logRatio, double standardError, double degreesOfFreedom, double tail) {
        double reach = standardError * new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(1 - tail);
        return new Ratio(Math.exp(logRatio), Math.exp(logRatio - reach), Math.exp(logRatio + reach));
    }

    static Ratio exactly(double value) {
        return new Ratio(value, value, value);
    }

    Finding.Verdict verdict(double threshold) {
        if (low > 1 + threshold) {
            return Finding.Verdict.SLOWER;
        }
        return high > 1 + threshold
                ? Finding.Verdict.UNCLEAR
                : high < 1 / (1 + threshold) ? Finding.Verdict.FASTER : Finding.Verdict.SAME;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f", value)
                + (low == high ? "" : String.format(Locale.ROOT, " [%.2f, %.2f]", low, high));
    }
}
