package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Who won a comparison and by how much, in words that claim no more than the seeds show. */
public record Outcome(Optional<MethodRuns> leader, String headline, String detail) {
    /** Who samples best. */
    public static Outcome ofSampling(Comparison comparison) {
        return comparison
                .samplingMetric()
                .map(metric -> of(comparison, metric))
                .orElse(new Outcome(
                        Optional.empty(), "Not measured", "These results were stored without sampling scores."));
    }

    /** Who finds the best objects. */
    public static Outcome ofSearch(Comparison comparison) {
        return comparison
                .searchMetric()
                .map(metric -> of(comparison, metric))
                .orElse(new Outcome(Optional.empty(), "Not measured", "These results have no search score."));
    }

    public static Outcome of(Comparison comparison, MetricInfo metric) {
        Function<MethodRuns, SeedValues> scores = method -> method.finalScores(metric.name());
        List<MethodRuns> ranked = comparison.standings(metric).stream()
                .filter(method -> scores.apply(method).count() > 0)
                .toList();
        if (ranked.isEmpty()) {
            return new Outcome(Optional.empty(), "No winner", "No run finished with a score.");
        }
        MethodRuns first = ranked.get(0);
        SeedValues best = scores.apply(first);
        String score = "Its " + Glossary.metric(metric.name()).title() + " is " + best + " after "
                + comparison.experiment().budget();
        if (ranked.size() == 1) {
            return new Outcome(Optional.of(first), first.label() + " alone has a score", score + ".");
        }
        MethodRuns second = ranked.get(1);
        SeedValues next = scores.apply(second);
        String detail = score + ", against " + next + " for " + second.label();
        if (!second.allDone()) {
            return new Outcome(
                    Optional.of(first),
                    first.label() + (first.allDone() ? " wins by default" : " leads"),
                    detail + ", over the runs that finished. "
                            + (first.allDone() ? "Every other method" : "Every method") + " has a run that did not.");
        }
        if (best.mean() == next.mean()) {
            return new Outcome(
                    Optional.of(first),
                    first.label() + " and " + second.label() + " tie",
                    score.replaceFirst("Its", "Their") + ".");
        }
        detail += ". That is " + margin(metric, best.mean(), next.mean()) + ".";
        if (ranked.size() > 2) {
            MethodRuns last = ranked.get(ranked.size() - 1);
            detail += " " + last.label() + " comes last, with "
                    + Numbers.show(scores.apply(last).mean()) + ".";
        }
        if (comparison.experiment().instances() != null) {
            // Each seed has its own instance, so the methods are compared within each.
            best = first.leadsOver(second, metric.name());
            next = new SeedValues(new double[best.count()]);
        }
        if (best.differsFrom(next)) {
            return new Outcome(Optional.of(first), first.label() + " wins", detail);
        }
        int seeds = Math.min(best.count(), next.count());
        if (seeds < 2) {
            return new Outcome(
                    Optional.of(first),
                    first.label() + " leads, on one seed",
                    detail + " One seed is too few to name a winner.");
        }
        return new Outcome(
                Optional.of(first),
                first.label()
                        + (best.overlaps(next)
                                ? " leads, within the seeds' spread"
                                : " leads, but " + seeds + " seeds are too few to show it; "
                                        + best.seedsToTellFrom(next) + " would do"),
                detail);
    }

    private static String margin(MetricInfo metric, double best, double next) {
        if (Comparison.isError(metric.name()) && best > 0) {
            return Numbers.rounded(100 * (1 - best / next), 2) + "% less error";
        }
        return Numbers.rounded(Math.abs(best - next), 3) + (metric.higherIsBetter() ? " higher" : " lower");
    }
}
