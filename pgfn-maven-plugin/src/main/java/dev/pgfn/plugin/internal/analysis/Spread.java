package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.plugin.internal.output.Numbers;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;

/** One number for each seed. */
public record Spread(double[] values) {
    public static Spread of(DoubleStream values) {
        return new Spread(values.toArray());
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
    public boolean differsFrom(Spread other) {
        if (count() < 2 || other.count() < 2) {
            return false;
        }
        return sd() + other.sd() == 0 ? mean() != other.mean() : new TTest().tTest(values, other.values) < 0.05;
    }

    @Override
    public String toString() {
        return Numbers.show(mean()) + (count() > 1 ? " ± " + Numbers.rounded(sd(), 2) : "");
    }
}
