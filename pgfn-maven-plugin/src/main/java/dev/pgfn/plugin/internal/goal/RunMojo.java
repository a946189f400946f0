package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs whatever the suite still lacks, and writes no report. */
@Mojo(name = "run", requiresProject = false, aggregator = true, threadSafe = true)
public final class RunMojo extends RaceGoal {
    @Override
    void run(Console console) throws InterruptedException {
        console.info("Results: " + race(console));
    }
}
