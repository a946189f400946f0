package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.metric.CheckpointEvaluation;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.RunResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A method's probability of one component, as a mean over its seeds.
 *
 * @param error its standard error, from the number of samples or from the seeds' spread, whichever gives more
 */
public record Marginal(
        String component,
        double probability,
        double error,
        Optional<Double> reference,
        Optional<Double> referenceError) {
    /** Every component, for the comparison's first instance of the task; empty if the method has no finished run there. */
    public static List<Marginal> of(Comparison comparison, MethodRuns method) {
        List<String> names = comparison.components();
        List<RunResult.Outcome> outcomes = comparison.onFirstInstance(method).done().stream()
                .flatMap(run -> Stream.ofNullable(run.outcome()))
                .filter(outcome -> outcome.marginals().size() == names.size())
                .toList();
        int samples = outcomes.stream()
                .mapToInt(outcome -> Optional.ofNullable(outcome.draws())
                        .map(RunResult.Draws::count)
                        .orElse(CheckpointEvaluation.SAMPLES))
                .sum();
        List<Double> exact = comparison.referenceMarginals();
        List<Double> errors =
                comparison.firstAnswers().map(Reference.Answers::marginalErrors).orElse(List.of());
        return IntStream.range(0, outcomes.isEmpty() ? 0 : names.size())
                .mapToObj(i -> {
                    SeedValues seeds = SeedValues.of(outcomes.stream()
                            .mapToDouble(outcome -> outcome.marginals().get(i)));
                    // Agresti and Coull's shift, so that a share of 0 or 1 has an error too.
                    double shifted = (seeds.mean() * samples + 2) / (samples + 4);
                    Optional<Double> reference = exact.isEmpty() ? Optional.empty() : Optional.of(exact.get(i));
                    return new Marginal(
                            names.get(i),
                            seeds.mean(),
                            Math.max(
                                    Math.sqrt(shifted * (1 - shifted) / (samples + 4)),
                                    seeds.sd() / Math.sqrt(seeds.count())),
                            reference,
                            reference.map(known -> errors.isEmpty() ? 0 : errors.get(i)));
                })
                .toList();
    }

    /** What a reader must know of the data behind a comparison's probabilities; usually empty. */
    public static String caveat(Comparison comparison) {
        Map<String, Long> shape = comparison.experiment().facts().shape();
        long heldOut = shape.getOrDefault("heldOutRows", 0L);
        long rows = shape.getOrDefault("rows", 0L);
        return heldOut == 0
                ? ""
                : "These probabilities rest on " + (rows - heldOut) + " of the " + rows + " rows only, since the other "
                        + heldOut + " are held out. Set 'holdout: 0' to use them all.";
    }
}
