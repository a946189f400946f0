package dev.pgfn.plugin.internal.claims;

import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import java.util.List;

/**
 * One of the paper's claims, judged.
 *
 * @param parts each measured effect with its interval and its own verdict
 * @param caveat why the suite cannot tell, or empty
 */
public record Claim(String figure, String text, Verdict verdict, List<Part> parts, String caveat) {
    private static final double SHORTEST_BUDGET_SECONDS = 10;

    /** A measured effect. */
    public record Part(String effect, Verdict verdict) {}

    static Claim of(String figure, String text, List<Heat> heats, int sizesNeeded, List<Effect> effects) {
        return of(figure, text, effects, caveat(heats, sizesNeeded));
    }

    static Claim of(String figure, String text, List<Effect> effects, String caveat) {
        List<Part> parts = effects.stream()
                .map(effect -> new Part(effect.toString(), caveat.isEmpty() ? effect.verdict() : Verdict.INCONCLUSIVE))
                .toList();
        return new Claim(
                figure, text, Verdict.ofAll(parts.stream().map(Part::verdict).toList()), parts, caveat);
    }

    static String caveat(List<Heat> heats, int sizesNeeded) {
        if (heats.size() < sizesNeeded) {
            return heats.isEmpty()
                    ? "Not run."
                    : "It needs " + sizesNeeded + " experiments, and " + heats.size() + " ran.";
        }
        if (heats.stream()
                .map(heat -> heat.experiment().budget())
                .anyMatch(budget -> !budget.timed() || budget.amount() < SHORTEST_BUDGET_SECONDS)) {
            return "It needs time budgets of 10 s or more.";
        }
        List<Lane> lanes = heats.stream().flatMap(heat -> heat.lanes().stream()).toList();
        return lanes.stream().anyMatch(lane -> lane.runs().size() < Effect.FEWEST_SEEDS)
                ? "It needs 3 seeds or more of each method."
                : "";
    }
}
