package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs whatever the suite still lacks, and writes no report. */
@Mojo(
        name = "run",
        requiresProject = false,
        aggregator = true,
        threadSafe = true,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME)
public final class RunMojo extends AbstractRaceMojo {
    @Override
    void runWithCode(Console console) throws InterruptedException {
        race(console)
                .ifPresent(results -> console.info("Results: " + results.store().folder()));
    }
}
