package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.plugin.internal.report.BenchmarkResults;
import dev.pgfn.plugin.internal.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes the page, the tables and the figures from stored results, with no training. */
@Mojo(name = "render", requiresProject = false, aggregator = true, threadSafe = true)
public final class RenderMojo extends AbstractPgfnMojo {
    static final String DEFAULT_OUTPUT = "target/pgfn-report";

    /** The suite whose default results folder is read. */
    @Parameter(property = "pgfn.suite")
    private @Nullable String suite;

    /** Folders of results, separated by commas; by default the suite's, or the only one in pgfn-results. */
    @Parameter(property = "pgfn.results")
    private @Nullable String results;

    /** The report's folder. */
    @Parameter(property = "pgfn.output", defaultValue = DEFAULT_OUTPUT)
    private String output;

    /** JMH results to show; by default pgfn-results/jmh.json, if it exists. */
    @Parameter(property = "pgfn.jmh")
    private @Nullable String jmh;

    /** A history of timings to draw; by default pgfn-history.jsonl, if it exists. */
    @Parameter(property = "pgfn.history")
    private @Nullable String history;

    @Override
    void run(Console console) {
        String folders = storedResults(results, suite);
        List<Path> paths = Files.exists(resolve(folders))
                ? List.of(resolve(folders))
                : Stream.of(folders.split(","))
                        .map(String::strip)
                        .map(this::resolve)
                        .toList();
        BenchmarkResults speed = speed(jmh, history, console);
        boolean benchmarksAlone = results == null && !speed.isEmpty() && !Files.exists(paths.get(0));
        Report.into(resolve(output))
                .write(
                        benchmarksAlone
                                ? List.of()
                                : paths.stream().map(ResultStore::open).toList(),
                        speed,
                        console);
    }
}
