package dev.pgfn.benchmarks.internal.result;

import dev.pgfn.core.score.Metric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an experiment's tuning runs have given so far, method by method. */
public record TuningResults(Experiment experiment, Tuning tuning, List<TuningRounds> methods) {
    /** Empty for an experiment that is not tuned. */
    public static Optional<TuningResults> load(Experiment experiment, ResultStore store) {
        return Optional.ofNullable(experiment.tuning())
                .map(tuning -> new TuningResults(
                        experiment,
                        tuning,
                        tuning.methods().stream()
                                .map(search -> TuningRounds.load(experiment, tuning, search, store))
                                .toList()));
    }

    /** How many of the runs are stored. */
    public int storedCount() {
        return methods.stream().mapToInt(method -> method.results().size()).sum();
    }

    /** The experiment with each choice that has been made. */
    public Experiment tuned() {
        Map<String, Experiment.Entrant> chosen = new HashMap<>();
        methods.forEach(method -> method.choice()
                .ifPresent(best ->
                        chosen.put(method.search().name(), method.search().racing(best))));
        return experiment.withMethods(experiment.methods().stream()
                .map(method -> chosen.getOrDefault(method.name(), method))
                .toList());
    }

    /** A sentence for each choice that went by another metric, or that lies at the edge of its list. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (TuningRounds method : methods) {
            String name = method.search().name();
            method.choice().ifPresent(best -> {
                MetricInfo used = method.metric();
                if (!used.name().equals(tuning.metric())) {
                    warnings.add(name + " has no " + tuning.metric() + ", so it was tuned by " + used.name()
                            + (used.kind() == Metric.Kind.SEARCH ? ", which judges its search and not its samples" : "")
                            + ". Give 'tuning' a 'metric' that every method has.");
                }
                method.atTheEdge()
                        .forEach(setting -> warnings.add("The best '" + setting + "' for " + name + " is "
                                + best.training().settings().get(setting)
                                + ", at the edge of its list, so a better value may lie beyond it. Widen the list."));
            });
        }
        return warnings;
    }
}
