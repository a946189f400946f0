package dev.pgfn.benchmarks.internal.result;

import java.util.List;

/** A suite with every default filled in. It is stored beside the results, and says which of them belong together. */
public record Plan(int version, String suite, List<Experiment> experiments) {
    public static final int VERSION = 1;

    public Plan {
        experiments = List.copyOf(experiments);
    }

    public List<RunSpec> runs() {
        return experiments.stream()
                .flatMap(experiment -> experiment.runs().stream())
                .toList();
    }
}
