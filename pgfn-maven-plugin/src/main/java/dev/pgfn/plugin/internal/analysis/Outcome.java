package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.plugin.internal.output.Numbers;
import java.util.List;
import java.util.Optional;

/** Who won a heat and by how much, in words that claim no more than the seeds show. */
public record Outcome(Optional<Lane> leader, String headline, String detail) {
    public static Outcome of(Heat heat) {
        List<Lane> ranked = heat.standings().stream()
                .filter(lane -> heat.finalScores(lane).count() > 0)
                .toList();
        if (ranked.isEmpty()) {
            return new Outcome(Optional.empty(), "No winner", "No run finished with a score.");
        }
        Lane first = ranked.get(0);
        Spread best = heat.finalScores(first);
        String score = heat.metric().name() + " " + best + " after "
                + heat.experiment().budget();
        if (ranked.size() == 1) {
            return new Outcome(Optional.of(first), first.label() + " alone has a score", score + ".");
        }
        Lane second = ranked.get(1);
        Spread next = heat.finalScores(second);
        String detail = score + ", against " + next + " for " + second.label();
        if (!second.allDone()) {
            return new Outcome(
                    Optional.of(first),
                    first.label() + (first.allDone() ? " wins by default" : " leads"),
                    detail + ", over the runs that finished. "
                            + (first.allDone() ? "Every other method" : "Every method") + " has a run that did not.");
        }
        if (best.mean() == next.mean()) {
            return new Outcome(Optional.of(first), first.label() + " and " + second.label() + " tie", score + ".");
        }
        detail += ": " + margin(heat, best.mean(), next.mean()) + ".";
        if (ranked.size() > 2) {
            Lane last = ranked.get(ranked.size() - 1);
            detail += " Last is " + last.label() + ", at "
                    + Numbers.show(heat.finalScores(last).mean()) + ".";
        }
        if (best.differsFrom(next)) {
            return new Outcome(Optional.of(first), first.label() + " wins", detail);
        }
        return new Outcome(
                Optional.of(first),
                first.label() + " leads, "
                        + (Math.min(best.count(), next.count()) < 2 ? "on one seed" : "within the seeds' spread"),
                detail);
    }

    private static String margin(Heat heat, double best, double next) {
        if (heat.measuresError() && best > 0) {
            return Numbers.rounded(100 * (1 - best / next), 2) + "% less error";
        }
        return Numbers.rounded(Math.abs(best - next), 3) + (heat.metric().higherIsBetter() ? " higher" : " lower");
    }
}
