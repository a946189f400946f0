package dev.pgfn.plugin.internal.claims;

import dev.pgfn.plugin.internal.analysis.SeedValues;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * One part of a claim: a number for each seed, and where it must lie.
 *
 * @param ratio whether the numbers are ratios, which are averaged as logarithms
 */
record Effect(String name, Map<Integer, Double> bySeed, boolean ratio, Rule rule) {
    static final int FEWEST_SEEDS = 3;

    private static final double ONE_SIDED_CONFIDENCE = 0.95;

    /** Judges an interval. */
    interface Rule {
        Verdict of(double low, double high);
    }

    /** Holds if the interval is above {@code none}, and falls if it is below {@code smallestOfInterest}. */
    static Rule above(double none, double smallestOfInterest) {
        return (low, high) -> high < smallestOfInterest
                ? Verdict.NOT_REPRODUCED
                : low > none ? Verdict.REPRODUCED : Verdict.INCONCLUSIVE;
    }

    /** Holds if the interval is within the range, and falls if it is wholly outside. */
    static Rule within(double least, double most) {
        return (low, high) -> low >= least && high <= most
                ? Verdict.REPRODUCED
                : high < least || low > most ? Verdict.NOT_REPRODUCED : Verdict.INCONCLUSIVE;
    }

    /** Combines the seeds that both have. */
    static Map<Integer, Double> paired(
            Map<Integer, Double> first, Map<Integer, Double> second, java.util.function.DoubleBinaryOperator combine) {
        Map<Integer, Double> both = new TreeMap<>();
        first.forEach((seed, value) -> Optional.ofNullable(second.get(seed))
                .ifPresent(other -> both.put(seed, combine.applyAsDouble(value, other))));
        return both;
    }

    /** The mean and the ends of Student's 90% interval. */
    private double[] interval() {
        SeedValues overSeeds =
                SeedValues.of(bySeed.values().stream().mapToDouble(value -> ratio ? Math.log(value) : value));
        double reach = overSeeds.count() < 2
                ? Double.NaN
                : overSeeds.sd()
                        / Math.sqrt(overSeeds.count())
                        * new TDistribution(null, overSeeds.count() - 1.0)
                                .inverseCumulativeProbability(ONE_SIDED_CONFIDENCE);
        return DoubleStream.of(0, -reach, reach)
                .map(offset -> overSeeds.mean() + offset)
                .map(value -> ratio ? Math.exp(value) : value)
                .toArray();
    }

    Verdict verdict() {
        return bySeed.size() < FEWEST_SEEDS ? Verdict.INCONCLUSIVE : rule.of(interval()[1], interval()[2]);
    }

    @Override
    public String toString() {
        if (bySeed.isEmpty()) {
            return name + ": not measured";
        }
        double[] interval = interval();
        return name + ": " + Numbers.rounded(interval[0], 3) + (ratio ? "×" : "")
                + (bySeed.size() < 2
                        ? " on one seed"
                        : " [" + Numbers.rounded(interval[1], 3) + ", " + Numbers.rounded(interval[2], 3) + "]");
    }
}
