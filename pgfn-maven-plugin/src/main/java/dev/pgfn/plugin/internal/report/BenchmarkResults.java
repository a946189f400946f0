package dev.pgfn.plugin.internal.report;

import dev.pgfn.plugin.internal.check.History;
import dev.pgfn.plugin.internal.check.JmhFile;
import dev.pgfn.plugin.internal.check.Timing;
import dev.pgfn.plugin.internal.check.Trend;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The benchmarks' part of a report: the latest JMH results, and their history. */
public record BenchmarkResults(List<Timing> timings, List<Trend> trends) {
    public static final BenchmarkResults NONE = new BenchmarkResults(List.of(), List.of());

    /** Reads those of the two files that are given. */
    public static BenchmarkResults read(Optional<Path> jmh, Optional<Path> history, Consumer<String> warn) {
        return new BenchmarkResults(
                jmh.map(file -> List.copyOf(JmhFile.read(file).values())).orElse(List.of()),
                history.map(file -> Trend.of(new History(file).read(warn))).orElse(List.of()));
    }

    public boolean isEmpty() {
        return timings.isEmpty() && trends.isEmpty();
    }
}
