package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.plugin.internal.report.Report;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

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

    @Override
    void runWithCode(Console console) throws InterruptedException {
        Report report = Report.into(resolve(output));
        report.write(List.of(race(console)), console);
    }
}
