package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.jmh.BenchmarkPath;
import dev.pgfn.benchmarks.internal.jmh.BenchmarkPaths;
import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.plugin.internal.check.BenchmarkRunner;
import dev.pgfn.plugin.internal.check.Timing;
import dev.pgfn.plugin.internal.output.OutputFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Measures the time per training step, and of kernels, rewards and samplers, with JMH. */
@Mojo(
        name = "jmh",
        requiresProject = false,
        aggregator = true,
        threadSafe = true,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME)
public final class JmhMojo extends AbstractProjectMojo {
    static final String DEFAULT_OUTPUT = "pgfn-results/jmh.json";

    /** Sets (default, gate, peer, kernels, rewards) and paths such as step/sets-64/pgfn,tb/adam, joined by +. */
    @Parameter(property = "pgfn.benchmarks", defaultValue = "default")
    private String benchmarks;

    /** The task that a path calls custom, as in a suite. */
    @Parameter(property = "pgfn.task")
    private @Nullable String task;

    /** How many JVMs measure each benchmark. */
    @Parameter(property = "pgfn.forks", defaultValue = "2")
    private String forks;

    /** The file for JMH's JSON. */
    @Parameter(property = "pgfn.output", defaultValue = DEFAULT_OUTPUT)
    private String output;

    /** A history file to add the results to, under the checkout's commit. */
    @Parameter(property = "pgfn.history")
    private @Nullable String history;

    @Override
    void runWithCode(Console console) throws InterruptedException {
        List<BenchmarkPath> cells = BenchmarkPaths.parse(benchmarks, task, folderOf(task));
        int forkCount = Setting.integer("pgfn.forks", 1, 1000, "").parse(forks);
        OutputFile file = OutputFile.claim(
                resolve(output), "\\[\\s*\\{\\s*\"jmhVersion\".*\"benchmark\"\\s*:\\s*\"dev\\.pgfn\\.");
        Consumer<Collection<Timing>> recorder = recorder(history);
        BenchmarkRunner runner = new BenchmarkRunner(
                classpathFor(cells.stream().map(BenchmarkPath::engine).toList()), task, folderOf(task));
        console.info(Names.count(cells.size(), "benchmark") + ", each in " + Names.count(forkCount, "fork") + ".");
        List<String> results = new ArrayList<>();
        for (BenchmarkPath cell : cells) {
            results.add(runner.time(cell.toString(), forkCount)
                    .orElseThrow(() -> new InputException("The benchmark " + cell + " could not be set up.")));
            // At once, so that an interrupted set keeps what it has measured.
            file.write(BenchmarkRunner.joined(results));
            Timing timing = BenchmarkRunner.timingOf(results.get(results.size() - 1));
            console.info(String.format(
                    Locale.ROOT,
                    "[%d/%d] %-46s %10s %10.0f bytes",
                    results.size(),
                    cells.size(),
                    cell,
                    Timing.show(timing.seconds()),
                    timing.bytes()));
        }
        file.write(BenchmarkRunner.joined(results), console);
        recorder.accept(results.stream().map(BenchmarkRunner::timingOf).toList());
    }
}
