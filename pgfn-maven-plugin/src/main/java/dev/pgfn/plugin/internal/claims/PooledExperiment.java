package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One experiment's runs from all machines. Claims compare methods only within a {@link Trial}. */
record PooledExperiment(List<Comparison> parts) {
    /** A run, and the comparison that it is part of. */
    record Run(Comparison comparison, RunResult result) {}

    /** Smallest first. */
    static List<PooledExperiment> of(Stream<Comparison> comparisons) {
        return comparisons
                .collect(Collectors.groupingBy(
                        comparison -> comparison.experiment().name(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(PooledExperiment::new)
                .sorted(Comparator.comparingLong(pooled -> pooled.first().size()))
                .toList();
    }

    /** The part with the most runs, which speaks for the experiment. */
    Comparison first() {
        return Collections.max(
                parts, Comparator.comparingLong(part -> part.runs().count()));
    }

    /** The name of the entrant that is this method under a reading. It must have the particles' engine and threads. */
    Optional<String> entrant(Reading reading, String method) {
        Optional<List<String>> wanted =
                players(reading, Reading.OURS).findFirst().map(PooledExperiment::platform);
        return players(reading, method)
                .filter(entrant -> wanted.map(platform(entrant)::equals).orElse(true))
                .map(Experiment.Entrant::name)
                .findFirst();
    }

    /** A redraw empties any window, so where every check led to one, a window that slides would give the same runs. */
    private Stream<Experiment.Entrant> players(Reading reading, String method) {
        return Stream.concat(
                entrants().filter(entrant -> reading.isPlayedBy(method, entrant)),
                entrants()
                        .filter(entrant ->
                                reading.withoutSliding().isPlayedBy(method, entrant) && alwaysRedrew(entrant.name())));
    }

    private Stream<Experiment.Entrant> entrants() {
        return methods().map(MethodRuns::entrant);
    }

    private boolean alwaysRedrew(String entrant) {
        return runs(entrant).values().stream()
                .flatMap(run -> run.result().rhat().stream())
                .allMatch(RunResult.RhatCheck::rejuvenated);
    }

    private static List<String> platform(Experiment.Entrant entrant) {
        return PaperSettings.OF_THE_PLATFORM.stream()
                .map(setting ->
                        entrant.training().settings().getOrDefault(setting, PaperSettings.value(Reading.OURS, setting)))
                .toList();
    }

    Stream<MethodRuns> methods() {
        return parts.stream().flatMap(part -> part.methods().stream());
    }

    String label(String entrant) {
        return methods()
                .filter(runs -> runs.name().equals(entrant))
                .findFirst()
                .orElseThrow()
                .label();
    }

    /** An entrant with a run that did not finish has none, so that it is not judged by its lucky runs. */
    Map<Trial, Run> runs(String entrant) {
        Map<Trial, Run> runs = new LinkedHashMap<>();
        parts.forEach(part -> part.method(entrant)
                .ifPresent(own -> own.runs().forEach(run -> runs.put(Trial.of(run), new Run(part, run)))));
        return runs.values().stream().allMatch(run -> run.result().done()) ? runs : Map.of();
    }

    /** The entrant with a network and no particles that ends best. */
    Optional<String> strongestBaseline() {
        return first().standings().stream()
                .filter(runs -> !runs.entrant().training().type().startsWith(Reading.OURS) && runs.hasNetwork())
                .map(MethodRuns::name)
                .findFirst();
    }
}
