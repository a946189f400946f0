package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.benchmarks.internal.result.TuningRounds;
import dev.pgfn.benchmarks.internal.suite.Suite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tuning that some runs of a race need, round by round, as the stored results have it now. */
final class TuningSchedule {
    private record Tuned(String experiment, TuningRounds method) {}

    private final Suite suite;
    private final List<Tuned> all = new ArrayList<>();

    TuningSchedule(Suite suite, ResultStore store, List<RunSpec> race) {
        this.suite = suite;
        Set<List<String>> wanted = race.stream()
                .map(run -> List.of(run.experiment(), run.method()))
                .collect(Collectors.toSet());
        for (Experiment experiment : suite.plan().experiments()) {
            TuningResults.load(experiment, store).stream()
                    .flatMap(results -> results.methods().stream())
                    .filter(method -> wanted.contains(
                            List.of(experiment.name(), method.search().name())))
                    .forEach(method -> all.add(new Tuned(experiment.name(), method)));
        }
    }

    int roundCount() {
        return all.stream()
                .mapToInt(tuned -> tuned.method().rounds().size())
                .max()
                .orElse(0);
    }

    /** The runs of these rounds as a suite. Methods whose rounds have one name take turns in one experiment. */
    Suite rounds(int from, int to) {
        Map<String, Experiment> byName = new LinkedHashMap<>();
        all.stream()
                .flatMap(tuned -> tuned.method().rounds().stream().limit(to).skip(from))
                .forEach(round -> byName.merge(
                        round.name(),
                        round,
                        (first, other) ->
                                first.withMethods(Stream.concat(first.methods().stream(), other.methods().stream())
                                        .toList())));
        return suite.with(List.copyOf(byName.values()));
    }

    /** The same runs, each with the method that it tunes. */
    List<Pending> labelled(List<Pending> trials) {
        Map<RunSpec, String> methods = new HashMap<>();
        all.forEach(tuned -> tuned.method()
                .runs()
                .forEach(run -> methods.put(run, tuned.method().search().name())));
        return trials.stream()
                .map(run -> run.inTuningOf(Objects.requireNonNull(methods.get(run.spec()))))
                .toList();
    }

    /** By experiment, the searches that wait for any of these runs. */
    Map<String, List<Tuning.Search>> awaiting(List<Pending> trials) {
        Set<RunSpec> open = trials.stream().map(Pending::spec).collect(Collectors.toSet());
        return all.stream()
                .filter(tuned -> tuned.method().runs().anyMatch(open::contains))
                .collect(Collectors.groupingBy(
                        Tuned::experiment,
                        Collectors.mapping(tuned -> tuned.method().search(), Collectors.toList())));
    }
}
