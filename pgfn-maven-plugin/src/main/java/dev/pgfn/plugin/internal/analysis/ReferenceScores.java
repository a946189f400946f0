package dev.pgfn.plugin.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.ReferenceSpec;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a comparison's scores are read against: its references, one for each instance of the task, and whether they hold.
 *
 * @param doubt why there is no reliable reference; empty if there is one
 */
public record ReferenceScores(Map<ReferenceSpec, Reference> references, String doubt) {
    private static final double STANDARD_ERRORS = 4;
    private static final double SLACK = 0.05;

    static ReferenceScores of(Map<ReferenceSpec, Reference> references, List<MethodRuns> methods) {
        Stream<String> own = references.values().stream()
                .map(reference ->
                        reference.answers().map(Reference.Answers::doubt).orElse(reference.message()));
        ReferenceScores unchecked = new ReferenceScores(references, "");
        Stream<String> beaten = methods.stream()
                .flatMap(method -> method.done().stream()
                        .flatMap(run -> unchecked
                                .of(run)
                                .flatMap(Reference::answers)
                                .flatMap(answers -> excess(run, answers))
                                .map(how -> method.label() + " on seed "
                                        + run.spec().seed() + " " + how)
                                .stream()));
        return new ReferenceScores(
                references,
                references.isEmpty()
                        ? "These results were stored without one."
                        : Stream.concat(own, beaten)
                                .filter(text -> !text.isEmpty())
                                .findFirst()
                                .orElse(""));
    }

    /** How a run shows that log Z is more than the reference has it, if it does. */
    private static Optional<String> excess(RunResult run, Reference.Answers answers) {
        String bound = ", which is above the reference's log Z of " + Numbers.show(answers.logZ()) + ".";
        double elboError = Optional.ofNullable(run.outcome())
                .map(RunResult.Outcome::draws)
                .map(RunResult.Draws::elboError)
                .orElse(0.0);
        Optional<String> byElbo = run.finalScore(MetricInfo.ELBO)
                .filter(elbo ->
                        elbo > answers.logZ() + SLACK + STANDARD_ERRORS * Math.hypot(answers.logZError(), elboError))
                .map(elbo -> "has an ELBO of " + Numbers.show(elbo) + bound);
        double found = logSumOfBest(Stream.of(run));
        return byElbo.or(() -> found > answers.logZ() + SLACK + STANDARD_ERRORS * answers.logZError()
                ? Optional.of("found objects whose rewards alone have a log sum of " + Numbers.show(found) + bound)
                : Optional.empty());
    }

    /** A lower bound on log Z, from the distinct objects that runs on one instance found. */
    static double logSumOfBest(Stream<RunResult> runs) {
        return LogSpace.sum(runs
                .flatMap(run -> Stream.ofNullable(run.outcome()))
                .flatMap(outcome -> outcome.best().stream())
                .collect(Collectors.toMap(
                        RunResult.Found::object, RunResult.Found::logReward, Math::min, LinkedHashMap::new))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    public boolean isReliable() {
        return doubt.isEmpty();
    }

    public Optional<Reference> of(RunResult run) {
        return run.spec().referenceSpec().map(references::get);
    }

    /** Those of one run's own instance. */
    public ReferenceScores forRun(RunResult run) {
        return new ReferenceScores(of(run).map(own -> Map.of(own.spec(), own)).orElse(Map.of()), doubt);
    }

    /** exact, estimated or unreliable; empty for results that have none. */
    public String word() {
        List<Reference.Answers> known = references.values().stream()
                .flatMap(reference -> reference.answers().stream())
                .toList();
        return known.isEmpty()
                ? ""
                : !isReliable()
                        ? "unreliable"
                        : known.stream().allMatch(Reference.Answers::exact) ? "exact" : "estimated";
    }

    /** What a perfect sampler scores, as a mean over the instances. */
    public Optional<Double> perfect(MetricInfo metric) {
        return Optional.ofNullable(metric.perfect())
                .or(() -> mean(reference ->
                                Optional.ofNullable(reference.perfect().get(metric.name())))
                        .filter(value -> isReliable()));
    }

    public Optional<Double> uniformPolicy(MetricInfo metric) {
        return mean(reference -> Optional.ofNullable(reference.uniform().get(metric.name())));
    }

    /** The most reward calls for which uniform guessing was tried on every instance. */
    public long mostGuesses() {
        return references.values().stream()
                .mapToLong(reference -> reference.guesses().stream()
                        .mapToLong(Reference.Guess::rewardCalls)
                        .max()
                        .orElse(0))
                .min()
                .orElse(0);
    }

    /** What uniform guessing finds with this many reward calls, or with the most that were tried. */
    public Optional<Double> uniformGuessing(MetricInfo metric, double rewardCalls) {
        return mean(reference -> {
            List<Reference.Guess> guesses = reference.guesses().stream()
                    .filter(guess -> guess.scores().containsKey(metric.name()))
                    .toList();
            int reached = (int) guesses.stream()
                    .filter(guess -> guess.rewardCalls() <= rewardCalls)
                    .count();
            if (reached == 0) {
                return Optional.empty();
            }
            Reference.Guess below = guesses.get(reached - 1);
            Reference.Guess above = guesses.get(Math.min(reached, guesses.size() - 1));
            double share = reached == guesses.size()
                    ? 0
                    : Math.log(rewardCalls / below.rewardCalls())
                            / Math.log((double) above.rewardCalls() / below.rewardCalls());
            return Optional.of((1 - share) * requireNonNull(below.scores().get(metric.name()))
                    + share * requireNonNull(above.scores().get(metric.name())));
        });
    }

    private Optional<Double> mean(Function<Reference, Optional<Double>> value) {
        SeedValues values = SeedValues.of(references.values().stream()
                .flatMap(reference -> value.apply(reference).stream())
                .mapToDouble(Double::doubleValue));
        return values.count() == 0 || values.count() < references.size()
                ? Optional.empty()
                : Optional.of(values.mean());
    }
}
