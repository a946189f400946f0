package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One experiment's runs from all machines. Claims compare methods only within a seed, and so within a machine. */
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

    Comparison first() {
        return parts.get(0);
    }

    /** The name of the entrant that is this method under a reading. */
    Optional<String> entrant(Reading reading, String method) {
        return methods()
                .filter(runs -> reading.isPlayedBy(method, runs.entrant()))
                .map(MethodRuns::name)
                .findFirst();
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

    /** By seed. An entrant with a run that did not finish has none, so that it is not judged by its lucky runs. */
    Map<Integer, Run> runs(String entrant) {
        Map<Integer, Run> runs = new TreeMap<>();
        parts.forEach(part -> part.method(entrant)
                .ifPresent(own -> own.runs().forEach(run -> runs.put(run.spec().seed(), new Run(part, run)))));
        return runs.values().stream().allMatch(run -> run.result().done()) ? runs : Map.of();
    }

    /** The entrant with a network and no particles that ends best. */
    Optional<String> strongestBaseline() {
        return first().standings().stream()
                .filter(runs -> !runs.entrant().training().type().startsWith(Reading.OURS)
                        && !runs.entrant().network().equals("none"))
                .map(MethodRuns::name)
                .findFirst();
    }
}
