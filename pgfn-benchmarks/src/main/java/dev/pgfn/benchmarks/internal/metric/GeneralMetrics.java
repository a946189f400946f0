package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.score.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The metrics that need nothing of a task but its reference. */
public final class GeneralMetrics {
    /** The mean log reward of the ten best distinct objects whose reward the method asked for. */
    static final Metric TOP_TEN = Metric.of(
            MetricInfo.TOP_TEN,
            Metric.Kind.SEARCH,
            Metric.Better.HIGHER,
            evaluation -> evaluation.best().stream()
                    .mapToDouble(Evaluation.Found::logReward)
                    .average());

    static final Metric MODES = Metric.of(
            "modes_found",
            Metric.Kind.SEARCH,
            Metric.Better.HIGHER,
            evaluation -> OptionalDouble.of(((CheckpointEvaluation) evaluation).modesFound()));

    static final Metric ELBO = sampling(MetricInfo.ELBO, Metric.Better.HIGHER, GeneralMetrics::elbo);

    static final Metric KL = sampling(
            MetricInfo.KL,
            Metric.Better.LOWER,
            evaluation -> evaluation.target().logZ().stream()
                    .flatMap(logZ -> elbo(evaluation).stream().map(elbo -> logZ - elbo))
                    .findFirst());

    static final Metric EUBO = sampling(
            MetricInfo.EUBO,
            Metric.Better.LOWER,
            evaluation -> Arrays.stream(evaluation.backwardLogWeights()).average());

    static final Metric ESS = sampling(MetricInfo.ESS, Metric.Better.HIGHER, evaluation -> {
        double[] logWeights = evaluation.logWeights();
        return logWeights.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(LogSpace.effectiveCount(logWeights) / logWeights.length);
    });

    static final Metric MARGINAL_L1 = sampling(MetricInfo.MARGINAL_L1, Metric.Better.LOWER, evaluation -> {
        List<Double> exact = evaluation.target().marginals();
        double[] sampled = exact.isEmpty() ? new double[0] : evaluation.marginals();
        return IntStream.range(0, sampled.length)
                .mapToDouble(i -> Math.abs(sampled[i] - exact.get(i)))
                .average();
    });

    private GeneralMetrics() {}

    private static Metric sampling(
            String name, Metric.Better better, Function<CheckpointEvaluation, OptionalDouble> measure) {
        return Metric.of(
                name, Metric.Kind.SAMPLING, better, evaluation -> measure.apply((CheckpointEvaluation) evaluation));
    }

    private static OptionalDouble elbo(CheckpointEvaluation evaluation) {
        return Arrays.stream(evaluation.logWeights()).average();
    }

    /** The metric {@code tv}, from the exact distance of a model. */
    public static Metric totalVariation(ToDoubleFunction<Model> distance) {
        return Metric.of(
                MetricInfo.TV,
                Metric.Kind.SAMPLING,
                Metric.Better.LOWER,
                evaluation -> evaluation.model().stream().mapToDouble(distance).findFirst());
    }

    /** A property's distance from the target's. */
    static Metric errorOf(Metric property) {
        return sampling(property.name() + MetricInfo.ERROR, Metric.Better.LOWER, evaluation -> {
            Double exact = evaluation.target().properties().get(property.name());
            return exact == null
                    ? OptionalDouble.empty()
                    : property.measure(evaluation).stream()
                            .map(value -> Math.abs(value - exact))
                            .findFirst();
        });
    }

    /** A perfect sampler's expected {@code marginal_l1} over n samples, against marginals with these standard errors. */
    public static double noiseFloor(List<Double> marginals, List<Double> errors, int n) {
        return IntStream.range(0, marginals.size())
                .mapToDouble(i -> Math.hypot(
                        expectedError(marginals.get(i), n),
                        errors.isEmpty() ? 0 : Math.sqrt(2 / Math.PI) * errors.get(i)))
                .average()
                .orElse(0);
    }

    /** The mean of |frequency - p| over n independent draws, by de Moivre's formula. */
    private static double expectedError(double p, int n) {
        if (p <= 0 || p >= 1) {
            return 0;
        }
        int above = (int) (n * p) + 1;
        return 2 * above * (1 - p) * new BinomialDistribution(null, n, p).probability(above) / n;
    }
}
