package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.score.Metric;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.List;
import java.util.Optional;

/**
 * Who won a comparison and by how much, in words that claim no more than the seeds show.
 *
 * @param won whether the leader is a winner
 */
public record Outcome(Optional<MethodRuns> leader, boolean won, String headline, String detail) {
    /** Who samples best. */
    public static Outcome ofSampling(Comparison comparison) {
        return comparison
                .samplingMetric()
                .map(metric -> of(comparison, metric))
                .orElse(new Outcome(Optional.empty(), false, "Not measured", "These results have no sampling score."));
    }

    /** Who finds the best objects. */
    public static Outcome ofSearch(Comparison comparison) {
        return comparison
                .searchMetric()
                .map(metric -> of(comparison, metric))
                .orElse(new Outcome(Optional.empty(), false, "Not measured", "These results have no search score."));
    }

    public static Outcome of(Comparison comparison, MetricInfo metric) {
        Ranking ranking = new Ranking(comparison, metric);
        List<MethodRuns> ranked = ranking.order().stream()
                .filter(method -> ranking.scores(method).count() > 0)
                .toList();
        if (ranked.isEmpty()) {
            return new Outcome(Optional.empty(), false, "No winner", "No run finished with a score.");
        }
        MethodRuns first = ranked.get(0);

        String score = "Its " + metric.title() + " is " + ranking.scores(first) + " after "
                + comparison.experiment().budget();
        if (ranked.size() == 1) {
            return led(first, " alone has a score", score + ".");
        }
        MethodRuns second = ranked.get(1);
        String detail = score + ", against " + ranking.scores(second) + " for " + second.label();
        if (!second.allDone()) {
            return led(
                    first,
                    first.allDone() ? " wins by default" : " leads",
                    detail + ", over the runs that finished. "
                            + (first.allDone() ? "Every other method" : "Every method") + " has a run that did not.");
        }
        List<String> tied = ranked.stream()
                .filter(method -> ranking.tie(first, method))
                .map(MethodRuns::label)
                .toList();
        if (tied.size() > 1) {
            return tie(ranking, first, tied);
        }
        SeedValues lead = ranking.lead(first, second);
        if (lead.count() == 0) {
            return led(
                    first,
                    " leads, on other seeds than its rival's",
                    detail + ". They share no seed, so neither can win.");
        }
        MethodRuns last = ranked.get(ranked.size() - 1);
        detail += ". " + margin(ranking, first, second)
                + (ranked.size() > 2
                        ? " " + last.label() + " comes last, with "
                                + Numbers.show(ranking.scores(last).mean()) + "."
                        : "");
        if (metric.is(Metric.Trait.NEEDS_LOG_RATIOS)
                && first.done().stream()
                        .anyMatch(run -> run.finished()
                                .map(RunResult.Outcome::ratios)
                                .filter(ratios -> !ratios.byModel())
                                .isPresent())) {
            return led(
                    first,
                    " leads, by its own account",
                    detail + " That score rests on log ratios that it states itself, so it names no winner.");
        }
        if (ranking.beats(first, second) && ranking.trailed(first) == 0) {
            return new Outcome(Optional.of(first), true, first.label() + " wins", detail);
        }
        if (lead.count() < 2) {
            return led(first, " leads, on one seed", detail + " One seed is too few to name a winner.");
        }
        return led(
                first,
                lead.mean() <= lead.sd() / Math.sqrt(2) || lead.differsFromZero()
                        ? " leads, within the seeds' spread"
                        : " leads, but " + lead.count() + " seeds are too few to show it; " + lead.seedsToTellFromZero()
                                + " would do",
                detail);
    }

    private static Outcome tie(Ranking ranking, MethodRuns first, List<String> tied) {
        MetricInfo metric = ranking.metric();
        boolean many = tied.size() > 3;
        String names = many
                ? tied.size() + " methods"
                : String.join(", ", tied.subList(0, tied.size() - 1)) + " and " + tied.get(tied.size() - 1);
        // Titles hold commas of their own.
        String after = " after " + ranking.comparison().experiment().budget() + "."
                + (many ? " They are " + String.join("; ", tied) + "." : "");
        return ranking.isAtTheFloor(first)
                ? new Outcome(
                        Optional.of(first),
                        false,
                        names + " tie at the noise floor",
                        "A perfect sampler's " + metric.title() + " is "
                                + Numbers.show(ranking.comparison()
                                        .references()
                                        .perfect(metric)
                                        .orElseThrow()) + " with as many samples, and theirs cannot be told from that"
                                + after)
                : new Outcome(
                        Optional.of(first),
                        false,
                        names + " tie",
                        "Their " + metric.title() + " is " + ranking.scores(first) + after);
    }

    private static Outcome led(MethodRuns leader, String how, String detail) {
        return new Outcome(Optional.of(leader), false, leader.label() + how, detail);
    }

    private static String margin(Ranking ranking, MethodRuns first, MethodRuns second) {
        MetricInfo metric = ranking.metric();
        SeedValues best = ranking.scores(first.onSeedsOf(second, metric.name()));
        double next = ranking.scores(second.onSeedsOf(first, metric.name())).mean();
        boolean allShared = best.count() == first.runs().size()
                && best.count() == second.runs().size();
        return (allShared ? "That is " : "On the " + Names.count(best.count(), "seed") + " that they share, that is ")
                + (metric.is(Metric.Trait.ERROR) && best.mean() > 0 && best.mean() < next
                        ? Numbers.rounded(100 * (1 - best.mean() / next), 2) + "% less error"
                        : Numbers.rounded(Math.abs(best.mean() - next), 3)
                                + (best.mean() > next ? " higher" : " lower"))
                + ".";
    }
}
