package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.plugin.internal.report.Report;
import dev.pgfn.plugin.internal.report.Speed;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Runs whatever the suite still lacks, then writes the page, the tables and the figures. */
@Mojo(
        name = "report",
        requiresProject = false,
        aggregator = true,
        threadSafe = true,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME)
public final class ReportMojo extends RaceGoal {
    /** The report's folder. */
    @Parameter(property = "pgfn.output", defaultValue = RenderMojo.DEFAULT_OUTPUT)
    private String output;

    /** JMH results to show; by default pgfn-results/jmh.json, if it exists. */
    @Parameter(property = "pgfn.jmh")
    private @Nullable String jmh;

    /** A history of timings to draw; by default pgfn-history.jsonl, if it exists. */
    @Parameter(property = "pgfn.history")
    private @Nullable String history;

    @Override
    void runWithCode(Console console) throws InterruptedException {
        Report report = Report.into(resolve(output));
        Speed speed = speed(jmh, history, console);
        race(console).ifPresent(results -> report.write(List.of(results), speed, console));
    }
}
