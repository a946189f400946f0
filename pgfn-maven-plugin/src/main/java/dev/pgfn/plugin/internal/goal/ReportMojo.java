package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.plugin.internal.report.BenchmarkResults;
import dev.pgfn.plugin.internal.report.Report;
import java.io.File;
import java.util.List;
import java.util.Locale;
import org.apache.maven.doxia.sink.Sink;
import org.apache.maven.doxia.sink.SinkFactory;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.reporting.MavenMultiPageReport;
import org.apache.maven.reporting.MavenReportException;
import org.jspecify.annotations.Nullable;

/** Runs whatever the suite still lacks, then writes the page, the tables and the figures. It is also a report of mvn site. */
@Mojo(
        name = "report",
        requiresProject = false,
        aggregator = true,
        threadSafe = true,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME)
public final class ReportMojo extends AbstractRaceMojo implements MavenMultiPageReport {
    /** The report's folder. */
    @Parameter(property = "pgfn.output", defaultValue = RenderMojo.DEFAULT_OUTPUT)
    private String output;

    /** JMH results to show; by default pgfn-results/jmh.json, if it exists. */
    @Parameter(property = "pgfn.jmh")
    private @Nullable String jmh;

    /** A history of timings to draw; by default pgfn-history.jsonl, if it exists. */
    @Parameter(property = "pgfn.history")
    private @Nullable String history;

    // Set by the site plugin alone.
    private @Nullable File site;

    @Override
    void runWithCode(Console console) throws InterruptedException {
        Report report =
                Report.into(site == null ? resolve(output) : site.toPath().resolve("pgfn"));
        BenchmarkResults speed = speed(jmh, history, console);
        race(console).ifPresent(results -> report.write(List.of(results), speed, console));
    }

    @Override
    public void generate(Sink sink, @Nullable SinkFactory factory, Locale locale) throws MavenReportException {
        try {
            execute();
        } catch (MojoFailureException | MojoExecutionException e) {
            throw new MavenReportException(e.getMessage());
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Site plugins before 3.20 know this signature alone.
    public void generate(org.codehaus.doxia.sink.Sink sink, Locale locale) throws MavenReportException {
        generate(sink, null, locale);
    }

    @Override
    public String getOutputName() {
        return "pgfn/index";
    }

    @Override
    public String getCategoryName() {
        return CATEGORY_PROJECT_REPORTS;
    }

    @Override
    public String getName(Locale locale) {
        return "pgfn";
    }

    @Override
    public String getDescription(Locale locale) {
        return "A race between ways of training a GFlowNet.";
    }

    @Override
    public void setReportOutputDirectory(File folder) {
        site = folder;
    }

    @Override
    public File getReportOutputDirectory() {
        return site == null ? resolve(output).toFile() : site;
    }

    @Override
    public boolean isExternalReport() {
        return true;
    }

    @Override
    public boolean canGenerateReport() {
        return !isSkipped();
    }
}
