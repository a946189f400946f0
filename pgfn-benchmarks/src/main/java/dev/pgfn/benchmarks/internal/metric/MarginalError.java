package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The metric {@code marginal_l1}: the mean absolute error of the components' sampled frequencies. */
public final class MarginalError {
    private MarginalError() {}

    public static Metric against(List<Double> exact) {
        double floor = exact.stream()
                .mapToDouble(p -> expectedError(p, Evidence.SAMPLES))
                .average()
                .orElseThrow();
        return new Metric(new MetricInfo("marginal_l1", false, floor), evidence -> {
            double[] sampled = evidence.marginals(exact.size());
            return IntStream.range(0, sampled.length)
                    .mapToDouble(i -> Math.abs(sampled[i] - exact.get(i)))
                    .average();
        });
    }

    /** The mean of |frequency - p| over n independent draws, by de Moivre's formula. */
    static double expectedError(double p, int n) {
        if (p <= 0 || p >= 1) {
            return 0;
        }
        int above = (int) (n * p) + 1;
        return 2 * above * (1 - p) * new BinomialDistribution(null, n, p).probability(above) / n;
    }
}
