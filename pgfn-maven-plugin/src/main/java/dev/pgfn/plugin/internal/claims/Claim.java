package dev.pgfn.plugin.internal.claims;

import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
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

    static Claim of(String figure, String text, List<Comparison> comparisons, int sizesNeeded, List<Effect> effects) {
        return of(figure, text, effects, caveat(comparisons, sizesNeeded));
    }

    static Claim of(String figure, String text, List<Effect> effects, String caveat) {
        List<Part> parts = effects.stream()
                .map(effect -> new Part(effect.toString(), caveat.isEmpty() ? effect.verdict() : Verdict.INCONCLUSIVE))
                .toList();
        return new Claim(
                figure, text, Verdict.ofAll(parts.stream().map(Part::verdict).toList()), parts, caveat);
    }

    static String caveat(List<Comparison> comparisons, int sizesNeeded) {
        if (comparisons.size() < sizesNeeded) {
            return comparisons.isEmpty()
                    ? "Not run."
                    : "It needs " + sizesNeeded + " experiments, and " + comparisons.size() + " ran.";
        }
        if (comparisons.stream()
                .map(comparison -> comparison.experiment().budget())
                .anyMatch(budget -> !budget.timed() || budget.amount() < SHORTEST_BUDGET_SECONDS)) {
            return "It needs time budgets of 10 s or more.";
        }
        List<MethodRuns> methods = comparisons.stream()
                .flatMap(comparison -> comparison.methods().stream())
                .toList();
        return methods.stream().anyMatch(method -> method.runs().size() < Effect.FEWEST_SEEDS)
                ? "It needs 3 seeds or more of each method."
                : "";
    }
}
