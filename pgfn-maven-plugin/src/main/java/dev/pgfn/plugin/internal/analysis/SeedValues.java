package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.plugin.internal.output.Numbers;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;

/** One number for each seed. */
public record SeedValues(double[] values) {
    public static SeedValues of(DoubleStream values) {
        return new SeedValues(values.toArray());
    }

    public int count() {
        return values.length;
    }

    /** NaN if there are none. */
    public double mean() {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    /** The sample standard deviation; 0 for one seed. */
    public double sd() {
        return Math.sqrt(StatUtils.variance(values));
    }

    /** Infinite values count. */
    public double median() {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Whether Welch's two-sided test tells the means apart at the 5% level. One seed never does. */
    public boolean differsFrom(SeedValues other) {
        if (count() < 2 || other.count() < 2) {
            return false;
        }
        return sd() + other.sd() == 0 ? mean() != other.mean() : new TTest().tTest(values, other.values) < 0.05;
    }

    /** Whether the means are nearer than either's standard deviation. */
    public boolean overlaps(SeedValues other) {
        return Math.abs(mean() - other.mean()) <= Math.max(sd(), other.sd());
    }

    /** With how many seeds each Welch's test would show a gap like this four times in five. It must not overlap. */
    public int seedsToTellFrom(SeedValues other) {
        double own = sd() * sd();
        double others = other.sd() * other.sd();
        return IntStream.iterate(Math.min(count(), other.count()) + 1, seeds -> seeds + 1)
                .filter(seeds -> {
                    TDistribution t = new TDistribution(
                            null, (seeds - 1) * (own + others) * (own + others) / (own * own + others * others));
                    return Math.abs(mean() - other.mean()) / Math.sqrt((own + others) / seeds)
                            >= t.inverseCumulativeProbability(0.975) + t.inverseCumulativeProbability(0.8);
                })
                .findFirst()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return Numbers.show(mean()) + (count() > 1 ? " ± " + Numbers.rounded(sd(), 2) : "");
    }
}
