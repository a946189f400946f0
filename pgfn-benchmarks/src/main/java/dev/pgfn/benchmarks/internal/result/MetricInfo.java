package dev.pgfn.benchmarks.internal.result;

import dev.pgfn.core.score.Metric;
import org.jspecify.annotations.Nullable;

/**
 * What a metric is.
 *
 * @param perfect what a perfect sampler scores; only in plans of format 1, since references hold it now
 * @param kind absent from plans of format 1
 */
public record MetricInfo(
        String name, boolean higherIsBetter, @Nullable Double perfect, Metric.@Nullable Kind kind) {
    public static final String TOP_TEN = "top10_log_reward";
    public static final String MARGINAL_L1 = "marginal_l1";
    public static final String TV = "tv";
    public static final String KL = "kl";
    public static final String ELBO = "elbo";
    public static final String EUBO = "eubo";
    public static final String ESS = "ess";

    /** Ends the name of a property's distance from the target's. */
    public static final String ERROR = "_error";

    public static MetricInfo of(Metric metric) {
        return new MetricInfo(metric.name(), metric.better() == Metric.Better.HIGHER, null, metric.kind());
    }

    /** The kind, which in format 1 follows from the name. */
    public Metric.Kind judges() {
        if (kind != null) {
            return kind;
        }
        return name.equals("lppd")
                ? Metric.Kind.PROPERTY
                : name.equals(TV) || name.endsWith("_l1") ? Metric.Kind.SAMPLING : Metric.Kind.SEARCH;
    }
}
