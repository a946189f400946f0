package dev.pgfn.benchmarks.internal.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One method's tuning as far as it has come. Until a round has ended, the next holds the candidates that lead so far.
 *
 * @param rounds the runs of each round, as an experiment
 * @param results those that are stored
 */
public record TuningRounds(
        Tuning.Search search, String asked, List<Experiment> rounds, Map<RunSpec, RunResult> results) {
    static TuningRounds load(Experiment experiment, Tuning tuning, Tuning.Search search, ResultStore store) {
        TuningRounds soFar = new TuningRounds(
                search,
                Objects.requireNonNullElse(search.metric(), tuning.metric()),
                new ArrayList<>(),
                new HashMap<>());
        for (int round = 0; round < tuning.roundCount(); round++) {
            List<Experiment.Entrant> going =
                    round == 0 ? search.candidates() : soFar.ranked().subList(0, tuning.candidatesIn(search, round));
            Experiment trials = experiment.trials(
                    tuning.roundCount() == 1 ? "tuning" : "tuning " + search.name() + ", round " + (round + 1),
                    tuning.budgetOf(search, round),
                    tuning.seedsOf(round),
                    search.candidates().stream().filter(going::contains).toList());
            soFar.rounds.add(trials);
            trials.runs()
                    .forEach(run -> store.find(run, damaged -> {}).ifPresent(result -> soFar.results.put(run, result)));
        }
        return soFar;
    }

    /** The metric that was asked for or, where no run of the first round has it, the next best that one has. */
    public MetricInfo metric() {
        List<MetricInfo> all = rounds.get(0).judging().metrics();
        List<MetricInfo> inOrder = Stream.of(
                        all.stream()
                                .filter(metric -> metric.name().equals(asked))
                                .toList(),
                        MetricInfo.byPreference(all),
                        all)
                .flatMap(List::stream)
                .toList();
        return inOrder.stream()
                .filter(metric -> stored(rounds.get(0).runs().stream())
                        .anyMatch(run -> run.finalScore(metric.name()).isPresent()))
                .findFirst()
                .orElse(inOrder.get(0));
    }

    private Stream<RunResult> stored(Stream<RunSpec> runs) {
        return runs.flatMap(run -> Stream.ofNullable(results.get(run)));
    }

    /** The budget of the last round that a candidate reached. */
    public Budget budgetOf(Experiment.Entrant candidate) {
        return roundsOf(candidate)
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .budget();
    }

    private Stream<Experiment> roundsOf(Experiment.Entrant candidate) {
        return rounds.stream().filter(round -> round.methods().contains(candidate));
    }

    /** A candidate's final score in each of its longest runs that has ended, which is NaN if the run did not finish. */
    public double[] scores(Experiment.Entrant candidate) {
        return scores(candidate, metric());
    }

    private double[] scores(Experiment.Entrant candidate, MetricInfo metric) {
        Budget longest = budgetOf(candidate);
        return stored(roundsOf(candidate)
                        .filter(round -> round.budget().equals(longest))
                        .flatMap(round -> round.seeds().stream().map(seed -> round.run(candidate, seed))))
                .mapToDouble(run -> run.finalScore(metric.name()).orElse(Double.NaN))
                .toArray();
    }

    /** The latest round's candidates by their mean scores. One with a run that did not finish comes last. */
    private List<Experiment.Entrant> ranked() {
        MetricInfo metric = metric();
        double sign = metric.higherIsBetter() ? -1 : 1;
        return rounds.get(rounds.size() - 1).methods().stream()
                .sorted(Comparator.comparingDouble(candidate -> sign * StatUtils.mean(scores(candidate, metric))))
                .toList();
    }

    public Stream<RunSpec> runs() {
        return rounds.stream().flatMap(round -> round.runs().stream());
    }

    /** The best candidate, once all runs have ended. */
    public Optional<Experiment.Entrant> choice() {
        return runs().allMatch(results::containsKey) ? Optional.of(ranked().get(0)) : Optional.empty();
    }

    /** The settings whose chosen number lies at an end of its list. */
    public List<String> atTheEdge() {
        return choice().map(best -> search.atTheEdge(best.training())).orElse(List.of());
    }
}
