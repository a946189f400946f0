package dev.pgfn.plugin.internal.claims;

import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The rules, which {@code docs/claims.md} puts in words. They find their experiments by figure, and methods by name. */
public final class Claims {
    private static final String OURS = "pgfn";
    private static final String TB = "tb";
    private static final int SIZES = 3;

    // A speed-up under a tenth is no faster in any sense that the paper means.
    private static final Effect.Rule SOONER = Effect.above(1, 1.1);
    // The least double above 0, so that an exact tie is no lead.
    private static final Effect.Rule BETTER = Effect.above(0, Double.MIN_VALUE);

    private final List<Comparison> comparisons;

    private Claims(List<Comparison> comparisons) {
        this.comparisons = comparisons;
    }

    /** For comparisons from one machine; empty if none belongs to a figure of the paper. */
    public static List<Claim> judge(List<Comparison> comparisons) {
        Claims rules = new Claims(comparisons);
        List<Claim> claims = List.of(
                rules.sets(),
                rules.selection(),
                rules.rejuvenation(),
                rules.exploration("6a", "Ising"),
                rules.exploration("6b", "bits"),
                rules.trees(),
                rules.stepTime(),
                rules.againstExplorers("9a", "sets"),
                rules.againstExplorers("9b", "selection"),
                rules.costOfExploring(),
                rules.rows());
        return comparisons.stream()
                        .flatMap(comparison -> comparison.experiment().judging().figures().stream())
                        .anyMatch(figure -> figure.matches("figure-([469][ab]|[578])"))
                ? claims
                : List.of();
    }

    /** Smallest first. */
    private List<Comparison> of(String figure) {
        return comparisons.stream()
                .filter(comparison -> comparison.isIn("figure-" + figure))
                .sorted(Comparator.comparingLong(Comparison::size))
                .toList();
    }

    private static Comparison last(List<Comparison> sizes) {
        return sizes.get(sizes.size() - 1);
    }

    private static Effect sooner(Comparison comparison, String rival) {
        return new Effect(
                "speed-up over " + label(comparison, rival) + " at " + comparison.sizeLabel()
                        + (Measures.isBound(comparison, OURS, rival) ? " (a bound)" : ""),
                Measures.speedUp(comparison, OURS, rival),
                true,
                SOONER);
    }

    private static Effect better(Comparison comparison, String rival) {
        return new Effect(
                "lead in " + comparison.metric().name() + " over " + label(comparison, rival) + " at "
                        + comparison.sizeLabel(),
                Measures.lead(comparison, OURS, rival),
                false,
                BETTER);
    }

    private static String label(Comparison comparison, String method) {
        return comparison.method(method).map(MethodRuns::label).orElse(method);
    }

    /** A speed-up that is only a bound can show growth where it is the larger one, and can never refute it. */
    private static Effect soonerStill(Comparison more, Comparison less) {
        Effect.Rule rule = (low, high) -> {
            Verdict verdict = SOONER.of(low, high);
            boolean open = Measures.isBound(less, OURS, TB)
                    || (verdict == Verdict.NOT_REPRODUCED && Measures.isBound(more, OURS, TB));
            return open ? Verdict.INCONCLUSIVE : verdict;
        };
        return new Effect(
                "speed-up at " + more.sizeLabel() + " over that at " + less.sizeLabel(),
                Effect.paired(Measures.speedUp(more, OURS, TB), Measures.speedUp(less, OURS, TB), (a, b) -> a / b),
                true,
                rule);
    }

    private Claim sets() {
        List<Comparison> sizes = of("4a");
        List<Effect> effects = new ArrayList<>(
                sizes.stream().map(comparison -> sooner(comparison, TB)).toList());
        if (sizes.size() > 1) {
            effects.add(soonerStill(last(sizes), sizes.get(0)));
        }
        return Claim.of("4a", "On sets, pgfn converges sooner than tb, more so as d grows", sizes, SIZES, effects);
    }

    private Claim selection() {
        List<Comparison> sizes = of("4b");
        return Claim.of(
                "4b",
                "On selection, pgfn leads at small n, and the lead shrinks as n grows",
                sizes,
                SIZES,
                sizes.size() < 2
                        ? List.of()
                        : List.of(sooner(sizes.get(0), TB), soonerStill(sizes.get(0), last(sizes))));
    }

    private Claim rejuvenation() {
        String caveat = Claim.caveat(of("5"), 1);
        // Up to the first check the two are the same method.
        boolean hardlyChecked = of("5").stream()
                .flatMap(comparison -> comparison.method(OURS).stream())
                .flatMap(method -> method.done().stream())
                .anyMatch(run -> run.rhat().size() < 2);
        return Claim.of(
                "5",
                "Rejuvenation speeds up convergence",
                of("5").stream()
                        .map(comparison -> sooner(comparison, "pgfn-never"))
                        .toList(),
                caveat.isEmpty() && hardlyChecked
                        ? "It needs two checks of R-hat in each run. Raise the budget."
                        : caveat);
    }

    private Claim exploration(String figure, String task) {
        List<Comparison> sizes = of(figure);
        List<Effect> effects = new ArrayList<>(
                sizes.stream().map(comparison -> better(comparison, TB)).toList());
        if (sizes.size() > 1) {
            effects.add(new Effect(
                    "lead at " + last(sizes).sizeLabel() + " less that at "
                            + sizes.get(0).sizeLabel(),
                    Effect.paired(
                            Measures.lead(last(sizes), OURS, TB),
                            Measures.lead(sizes.get(0), OURS, TB),
                            (a, b) -> a - b),
                    false,
                    BETTER));
        }
        return Claim.of(
                figure,
                "On " + task + ", pgfn finds better objects than tb, more so as d grows",
                sizes,
                SIZES,
                effects);
    }

    private Claim trees() {
        return Claim.of(
                "7",
                "pgfn finds more parsimonious trees than tb, at and ace",
                of("7"),
                1,
                of("7").stream()
                        .flatMap(comparison -> Stream.of(TB, "at", "ace").map(rival -> better(comparison, rival)))
                        .toList());
    }

    /** At the size of each task that suits the claim best. */
    private Claim stepTime() {
        List<Comparison> kindest = Stream.concat(
                        ofTask("sets").stream().skip(Math.max(0, ofTask("sets").size() - 1)),
                        ofTask("selection").stream().limit(1))
                .toList();
        return Claim.of(
                "8",
                "A step of pgfn takes 100 times less than one of tb, at or ace",
                of("8"),
                2 * SIZES,
                kindest.stream()
                        .flatMap(comparison -> Stream.of(TB, "at", "ace")
                                .map(rival -> new Effect(
                                        label(comparison, rival) + " over pgfn on "
                                                + comparison.experiment().name(),
                                        Measures.stepTimeRatio(comparison, rival, OURS),
                                        true,
                                        Effect.above(100, 100))))
                        .toList());
    }

    private List<Comparison> ofTask(String type) {
        return of("8").stream()
                .filter(comparison -> comparison.experiment().task().type().equals(type))
                .toList();
    }

    private Claim againstExplorers(String figure, String task) {
        return Claim.of(
                figure,
                "On " + task + ", pgfn converges sooner than at and ace",
                of(figure),
                SIZES,
                of(figure).stream()
                        .flatMap(comparison -> Stream.of("at", "ace").map(rival -> sooner(comparison, rival)))
                        .toList());
    }

    /** All have the same batch, so the time per sample goes with the time per step. 4.5 still rounds to 4. */
    private Claim costOfExploring() {
        List<Comparison> withAll = of("8").stream()
                .filter(comparison -> comparison.method("sa").isPresent())
                .toList();
        return Claim.of(
                "text",
                "at, ace, sa and ls cost up to 4 times what tb does for a sample",
                withAll,
                1,
                withAll.stream()
                        .flatMap(comparison -> Stream.of("at", "ace", "sa", "ls")
                                .map(rival -> new Effect(
                                        label(comparison, rival) + " over tb on "
                                                + comparison.experiment().name(),
                                        Measures.stepTimeRatio(comparison, rival, TB),
                                        true,
                                        Effect.within(1, 4.5))))
                        .toList());
    }

    private Claim rows() {
        List<Comparison> sizes = of("4a");
        return Claim.of(
                "text",
                "Network evaluations in a step are constant in d for pgfn, and linear for tb",
                sizes,
                SIZES,
                sizes.size() < 2
                        ? List.of()
                        : List.of(
                                new Effect(
                                        "power of d for pgfn",
                                        Measures.growthOfRows(sizes.get(0), last(sizes), OURS),
                                        false,
                                        Effect.within(-0.15, 0.15)),
                                new Effect(
                                        "power of d for tb",
                                        Measures.growthOfRows(sizes.get(0), last(sizes), TB),
                                        false,
                                        Effect.within(0.85, 1.15))));
    }
}
