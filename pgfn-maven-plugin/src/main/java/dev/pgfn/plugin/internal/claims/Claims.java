package dev.pgfn.plugin.internal.claims;

import static dev.pgfn.plugin.internal.claims.Reading.NEVER;
import static dev.pgfn.plugin.internal.claims.Reading.OURS;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.claims.ClaimRule.Test;
import dev.pgfn.plugin.internal.claims.Reading.Choice;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The paper's claims with their rules, which {@code docs/claims.md} puts in words. They find their experiments by figure. */
public final class Claims {
    private static final String TB = "tb";
    private static final List<String> THREE_RIVALS = List.of(TB, "at", "ace");
    private static final List<Choice> WINDOW = List.of(Choice.WINDOW, Choice.SLIDING);
    private static final List<Choice> WINDOW_AND_START = List.of(Choice.WINDOW, Choice.SLIDING, Choice.START);
    // A speed-up under a tenth is no faster in any sense that the paper means.
    private static final Effect.Rule SOONER = Effect.above(1, 1.1);
    // The least double above 0, so that an exact tie is no lead.
    private static final Effect.Rule BETTER = Effect.above(0, Double.MIN_VALUE);
    private static final Effect.Rule ORDERS_OF_MAGNITUDE = Effect.above(100, 100);

    private final List<Comparison> comparisons;

    private Claims(List<Comparison> comparisons) {
        this.comparisons = comparisons;
    }

    /** Empty if no comparison belongs to a figure of the paper. */
    public static List<Claim> judge(List<Comparison> comparisons) {
        Claims claims = new Claims(comparisons.stream()
                .filter(comparison -> comparison.experiment().judging().figures().stream()
                        .anyMatch(figure -> figure.matches("figure-([469][ab]|[578])")))
                .toList());
        return claims.comparisons.isEmpty()
                ? List.of()
                : List.of(
                        claims.growingWithSize(
                                "4a",
                                "P-GFlowNets often converge faster to the target distribution. As the MDP horizon d grows (a), the relative speed up of our method increases."),
                        claims.selection(),
                        claims.rejuvenation(),
                        claims.growingWithSize(
                                "6a",
                                "P-GFlowNets drastically improve exploration when trajectories are long […] the runtime gains from P-GFlowNets [grow] as the MDP horizon (d) grows."),
                        claims.growingWithSize(
                                "6b",
                                "P-GFlowNets significantly speed up the discovery of high-reward states as the MDP horizon grows."),
                        aheadOfThreeRivals(
                                "7",
                                "P-GFlowNets finds more parsimonious phylogenetic trees than ACE, AT GFlowNets and TB GFlowNets.",
                                List.of(Choice.values()),
                                claims.of("7")),
                        claims.stepTime(),
                        againstExplorers("9a", claims.middleOf("9a")),
                        aheadOfThreeRivals(
                                "9a",
                                "achieving more accurate marginals […] within a shorter time span.",
                                WINDOW_AND_START,
                                claims.middleOf("9a")),
                        againstExplorers("9b", claims.of("9b").stream().limit(1).toList()),
                        claims.costOfExploring(),
                        claims.evaluations());
    }

    private List<PooledExperiment> of(String figure) {
        return PooledExperiment.of(comparisons.stream().filter(comparison -> comparison.isIn("figure-" + figure)));
    }

    private List<PooledExperiment> middleOf(String figure) {
        List<PooledExperiment> sizes = of(figure);
        return sizes.stream().skip(sizes.size() / 2).limit(1).toList();
    }

    private static PooledExperiment last(List<PooledExperiment> sizes) {
        return sizes.get(sizes.size() - 1);
    }

    private static BiPredicate<PooledExperiment, Measures> oneLearns(List<String> rivals) {
        return (experiment, measures) -> Stream.concat(Stream.of(OURS), rivals.stream())
                .anyMatch(method -> measures.beatsGuessing(experiment, method));
    }

    /** How the Particle GFlowNet is compared with an entrant by a metric. */
    private interface Contrast {
        Effect of(Measures measures, PooledExperiment experiment, String entrant, MetricInfo metric);
    }

    /** Against the paper's baseline and the strongest one, by the paper's metric and by the sampling score. */
    private static List<String> beside(List<PooledExperiment> experiments, String baseline, Contrast contrast) {
        return experiments.stream()
                .filter(experiment -> experiment.entrant(Reading.USUAL, OURS).isPresent())
                .flatMap(experiment -> Stream.of(
                                experiment.entrant(Reading.USUAL, baseline), experiment.strongestBaseline())
                        .flatMap(Optional::stream)
                        .distinct()
                        .flatMap(entrant -> Stream.concat(
                                        Stream.of(experiment.first().metric()),
                                        experiment.first().samplingMetric().stream())
                                .distinct()
                                .map(metric ->
                                        contrast.of(new Measures(Reading.USUAL, 1), experiment, entrant, metric))))
                .map(Claims::sentence)
                .toList();
    }

    private static String sentence(Effect effect) {
        return "With " + Reading.USUAL + ", " + effect + ".";
    }

    private Claim growingWithSize(String figure, String quote) {
        return new ClaimRule(
                        figure,
                        quote,
                        WINDOW_AND_START,
                        List.of(TB),
                        2,
                        oneLearns(List.of(TB)),
                        (sizes, measures) -> List.of(
                                new Test(measures.speedUp(last(sizes), TB), SOONER),
                                new Test(measures.growth(last(sizes), sizes.get(0)), SOONER)))
                .judge(of(figure), beside(of(figure), TB, Measures::speedUp));
    }

    private Claim selection() {
        return new ClaimRule(
                        "4b",
                        "P-GFlowNets consistently outperform a standard GFlowNet when n small. However, as n grows, […] the computational benefits from our model dwindle.",
                        WINDOW_AND_START,
                        List.of(TB),
                        2,
                        oneLearns(List.of(TB)),
                        (sizes, measures) -> List.of(
                                new Test(measures.speedUp(sizes.get(0), TB), SOONER),
                                new Test(measures.growth(sizes.get(0), last(sizes)), SOONER)))
                .judge(of("4b"), beside(of("4b"), TB, Measures::speedUp));
    }

    /**
     * Up to the first check of R-hat the two are the same method. Rejuvenation only adds work to a step, so it cannot
     * save time unless it saves steps.
     */
    private Claim rejuvenation() {
        BiPredicate<PooledExperiment, Measures> checkedTwice = (experiment, measures) ->
                experiment.runs(experiment.entrant(measures.reading(), OURS).orElseThrow()).values().stream()
                        .allMatch(run -> run.result().rhat().size() >= 2);
        return new ClaimRule(
                        "5",
                        "Chain rejuvenation critically accelerates learning.",
                        WINDOW_AND_START,
                        List.of(NEVER),
                        1,
                        oneLearns(List.of(NEVER)).and(checkedTwice),
                        (sizes, measures) -> List.of(
                                new Test(measures.speedUp(sizes.get(0), NEVER), SOONER),
                                new Test(measures.speedUpInSteps(sizes.get(0), NEVER), SOONER)))
                .judge(of("5"), beside(of("5"), NEVER, Measures::speedUp));
    }

    private static Claim aheadOfThreeRivals(
            String figure, String quote, List<Choice> open, List<PooledExperiment> experiments) {
        return new ClaimRule(
                        figure,
                        quote,
                        open,
                        THREE_RIVALS,
                        1,
                        oneLearns(THREE_RIVALS),
                        (sizes, measures) -> THREE_RIVALS.stream()
                                .map(rival -> new Test(measures.lead(sizes.get(0), rival), BETTER))
                                .toList())
                .judge(experiments, beside(experiments, TB, Measures::lead));
    }

    /** The paper names no task, so it gets its longest horizon, on which the saved evaluations must allow the claim at all. */
    private Claim stepTime() {
        Measures usual = new Measures(Reading.USUAL, 1);
        List<PooledExperiment> raced = PooledExperiment.of(comparisons.stream()).stream()
                .filter(experiment -> Stream.concat(Stream.of(OURS), THREE_RIVALS.stream())
                        .allMatch(method ->
                                experiment.entrant(Reading.USUAL, method).isPresent()))
                .toList();
        return new ClaimRule(
                        "8",
                        "P-GFlowNets reduce per-step computation cost by several orders of magnitude.",
                        WINDOW,
                        THREE_RIVALS,
                        1,
                        (experiment, measures) ->
                                usual.evaluationRatio(experiment, TB, OURS).verdict(ORDERS_OF_MAGNITUDE)
                                        != Verdict.NOT_REPRODUCED,
                        (sizes, measures) -> THREE_RIVALS.stream()
                                .map(rival -> new Test(
                                        measures.stepTimeRatio(sizes.get(0), rival, OURS), ORDERS_OF_MAGNITUDE))
                                .toList())
                .judge(
                        raced.stream()
                                .max(Comparator.comparingInt(experiment ->
                                        experiment.first().experiment().facts().horizon()))
                                .stream()
                                .toList(),
                        raced.stream()
                                .map(experiment -> sentence(usual.stepTimeRatio(experiment, TB, OURS)))
                                .toList());
    }

    private static Claim againstExplorers(String figure, List<PooledExperiment> experiment) {
        return new ClaimRule(
                        figure,
                        "P-GFlowNets converge faster than AT, ACE, and TB GFlowNets",
                        WINDOW_AND_START,
                        THREE_RIVALS,
                        1,
                        oneLearns(THREE_RIVALS),
                        (sizes, measures) -> THREE_RIVALS.stream()
                                .map(rival -> new Test(measures.speedUp(sizes.get(0), rival), SOONER))
                                .toList())
                .judge(experiment, beside(experiment, "at", Measures::speedUp));
    }

    /** All have the same batch, so the time per sample goes with the time per step. 4.5 still rounds to 4. */
    private Claim costOfExploring() {
        List<String> explorers = List.of("at", "ace", "sa", "ls");
        return new ClaimRule(
                        "text",
                        "an increase of up to 4× in the per-sample processing time",
                        List.of(),
                        Stream.concat(Stream.of(TB), explorers.stream()).toList(),
                        1,
                        (experiment, measures) -> true,
                        (sizes, measures) -> explorers.stream()
                                .map(rival -> new Test(
                                        measures.stepTimeRatio(sizes.get(0), rival, TB), Effect.within(1, 4.5)))
                                .toList())
                .judge(
                        of("8").stream()
                                .filter(experiment ->
                                        experiment.entrant(Reading.USUAL, "sa").isPresent())
                                .limit(1)
                                .toList(),
                        List.of());
    }

    /** O(1) is an upper bound, so evaluations that fall with d do not refute it. */
    private Claim evaluations() {
        return new ClaimRule(
                        "text",
                        "this reduces the number of forward passes from O(d) to O(1) per gradient step.",
                        WINDOW,
                        List.of(TB),
                        2,
                        (experiment, measures) -> true,
                        (sizes, measures) -> List.of(
                                new Test(
                                        measures.growthOfEvaluations(sizes.get(0), last(sizes), OURS),
                                        Effect.within(Double.NEGATIVE_INFINITY, 0.15)),
                                new Test(
                                        measures.growthOfEvaluations(sizes.get(0), last(sizes), TB),
                                        Effect.within(0.85, 1.15))))
                .judge(of("4a"), List.of());
    }
}
