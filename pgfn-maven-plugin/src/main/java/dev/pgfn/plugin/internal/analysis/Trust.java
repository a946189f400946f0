package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.metric.CheckpointEvaluation;
import dev.pgfn.benchmarks.internal.metric.GeneralMetrics;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.internal.Names;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plain word on whether a sampler's probabilities can be believed, with the reason. */
public record Trust(Level level, String reason) {
    private static final double NEAR_TV = 0.05;
    private static final double NEAR_KL = 1;
    private static final double NEAR_MARGINALS = 0.02;
    private static final double WORST_MARGINAL = 0.1;
    private static final double EVEN_WEIGHTS = 0.2;
    private static final double FEW_EFFECTIVE_DRAWS = 0.1;
    private static final double LEAST_VARIETY = 0.25;

    /** From best to worst. */
    public enum Level {
        NEAR_THE_TARGET,
        UNCHECKED,
        NOT_CONVERGED,
        COLLAPSED;

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** That of the method's worst seed. */
    public static Trust of(Comparison comparison, MethodRuns method) {
        List<Trust> seeds =
                method.done().stream().map(run -> of(comparison, run)).toList();
        Trust worst = seeds.stream()
                .max(Comparator.comparing(Trust::level))
                .orElse(new Trust(Level.UNCHECKED, "No run finished."));
        long alike = seeds.stream().filter(seed -> seed.level == worst.level).count();
        return alike == seeds.size()
                ? worst
                : new Trust(worst.level, worst.reason + " This holds for " + alike + " of " + seeds.size() + " seeds.");
    }

    public static Trust of(Comparison comparison, RunResult run) {
        RunResult.Outcome outcome = run.outcome();
        if (outcome == null) {
            return new Trust(Level.UNCHECKED, "The run did not finish.");
        }
        Optional<Reference> reference = comparison
                .references()
                .of(run)
                .filter(found -> comparison.references().isReliable());
        return collapse(comparison, run, outcome, reference)
                .map(reason -> new Trust(Level.COLLAPSED, reason))
                .orElseGet(() -> distance(comparison, run, outcome, reference));
    }

    private static Optional<String> collapse(
            Comparison comparison, RunResult run, RunResult.Outcome outcome, Optional<Reference> reference) {
        RunResult.Draws draws = outcome.draws();
        int targetDistinct = reference.map(Reference::distinctDraws).orElse(0);
        if (draws != null && draws.distinct() < LEAST_VARIETY * targetDistinct) {
            return Optional.of("Its samples hold " + Names.count(draws.distinct(), "different object")
                    + ", where as many from the target hold " + targetDistinct + ".");
        }
        Optional<Double> logZ = reference.flatMap(Reference::answers).map(Reference.Answers::logZ);
        double bound = logZ.orElseGet(() -> ReferenceScores.logSumOfBest(comparison
                .runs()
                .filter(other -> other.spec().task().equals(run.spec().task()))));
        Double estimate = outcome.logZ();
        if (estimate != null && effectiveShare(outcome).orElse(0.0) >= EVEN_WEIGHTS && estimate < bound - 1) {
            return Optional.of("Its weights are even, but its estimate of log Z is at least "
                    + Numbers.rounded(bound - estimate, 2) + " nats too low, so it misses most of the target.");
        }
        // A policy that is merely untrained has about equal divergences in the two directions.
        double kl = Math.max(0, run.finalScore(MetricInfo.KL).orElse(0.0));
        return logZ.flatMap(value -> run.finalScore(MetricInfo.EUBO).map(eubo -> eubo - value))
                .filter(missing -> missing > 2 + 4 * kl)
                .map(missing ->
                        "Its EUBO is " + Numbers.rounded(missing, 2) + " nats above log Z while its KL divergence is "
                                + Numbers.rounded(kl, 2) + ", so part of the target is missing from its samples.");
    }

    private static Optional<Double> effectiveShare(RunResult.Outcome outcome) {
        return Optional.ofNullable(outcome.effectiveSampleSize()).map(size -> size / CheckpointEvaluation.WEIGHTED);
    }

    private static Trust distance(
            Comparison comparison, RunResult run, RunResult.Outcome outcome, Optional<Reference> reference) {
        Optional<Double> tv = run.finalScore(MetricInfo.TV);
        if (tv.isPresent()) {
            return new Trust(
                    tv.get() <= NEAR_TV ? Level.NEAR_THE_TARGET : Level.NOT_CONVERGED,
                    "Its total variation from the target is " + Numbers.rounded(tv.get(), 2) + ".");
        }
        List<String> faults = new ArrayList<>();
        List<String> merits = new ArrayList<>();
        Optional<Reference.Answers> answers = reference.flatMap(Reference::answers);
        List<Double> exact = answers.map(Reference.Answers::marginals)
                .orElse(comparison.experiment().facts().marginals());
        if (!exact.isEmpty() && exact.size() == outcome.marginals().size()) {
            int count = Optional.ofNullable(outcome.draws())
                    .map(RunResult.Draws::count)
                    .orElse(CheckpointEvaluation.SAMPLES);
            double floor = GeneralMetrics.noiseFloor(
                    exact, answers.map(Reference.Answers::marginalErrors).orElse(List.of()), count);
            DoubleSummaryStatistics errors = IntStream.range(0, exact.size())
                    .mapToDouble(
                            i -> Math.abs(exact.get(i) - outcome.marginals().get(i)))
                    .summaryStatistics();
            (errors.getAverage() <= floor + NEAR_MARGINALS && errors.getMax() <= WORST_MARGINAL + 3 * floor
                            ? merits
                            : faults)
                    .add("Its marginals are off by " + Numbers.rounded(errors.getAverage(), 2) + " on average and "
                            + Numbers.rounded(errors.getMax(), 2) + " at most.");
        }
        run.finalScore(MetricInfo.KL)
                .filter(kl -> answers.isPresent())
                .ifPresent(kl ->
                        (kl <= NEAR_KL ? merits : faults).add("Its KL divergence is " + Numbers.rounded(kl, 2) + "."));
        effectiveShare(outcome)
                .filter(share -> share < FEW_EFFECTIVE_DRAWS)
                .ifPresent(share -> faults.add("Only " + Numbers.rounded(share * CheckpointEvaluation.WEIGHTED, 3)
                        + " of its " + CheckpointEvaluation.WEIGHTED + " draws are effective."));
        if (!faults.isEmpty()) {
            return new Trust(
                    Level.NOT_CONVERGED,
                    String.join(
                            " ", Stream.concat(faults.stream(), merits.stream()).toList()));
        }
        return merits.isEmpty()
                ? new Trust(Level.UNCHECKED, "There is no reliable reference to check it against.")
                : new Trust(Level.NEAR_THE_TARGET, String.join(" ", merits));
    }
}
