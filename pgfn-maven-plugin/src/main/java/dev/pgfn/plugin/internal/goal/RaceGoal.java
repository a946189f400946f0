package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.race.Pending;
import dev.pgfn.benchmarks.internal.race.Progress;
import dev.pgfn.benchmarks.internal.race.Race;
import dev.pgfn.benchmarks.internal.race.WorkerJvm;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The goals that run a suite. */
abstract class RaceGoal extends CodeGoal {
    /** The name of a built-in suite, or a YAML file. */
    @Parameter(property = "pgfn.suite", defaultValue = "quick")
    private String suite;

    /** The folder of results; by default pgfn-results/ and the suite's name. */
    @Parameter(property = "pgfn.results")
    private @Nullable String results;

    /** Replaces every budget in the suite, as in 30s or "500 steps". */
    @Parameter(property = "pgfn.budget")
    private @Nullable String budget;

    /** Replaces the suite's seeds: a count, or a comma-separated list. */
    @Parameter(property = "pgfn.seeds")
    private @Nullable String seeds;

    /** Runs only these experiments, figures or methods, separated by commas. */
    @Parameter(property = "pgfn.only")
    private @Nullable String only;

    /** The engine of every method that does not name its own. */
    @Parameter(property = "pgfn.engine")
    private @Nullable String engine;

    /** Each worker's heap, as in 4g. */
    @Parameter(property = "pgfn.heap")
    private @Nullable String heap;

    /** How many runs go side by side. */
    @Parameter(property = "pgfn.jobs", defaultValue = "1")
    private String jobs;

    /** Also runs again what failed, diverged or was flagged for suspect times. */
    @Parameter(property = "pgfn.rerun", defaultValue = "false")
    private boolean rerun;

    /** The results folder of a suite, unless {@code results} names another. */
    static String resultsFolder(@Nullable String results, String suite) {
        return results != null ? results : "pgfn-results/" + SuiteSource.nameOf(suite);
    }

    /** Runs what is missing, and returns the results folder. */
    final Path race(Console console) throws InterruptedException {
        int lanes = Setting.integer("pgfn.jobs", 1, 4096, "").parse(jobs);

        Suite checked = SuiteReader.read(
                SuiteSource.find(suite, root()),
                new Overrides(budget, seeds, engine, heap),
                Registry.load(),
                codeVersion());
        List<RunSpec> picked = checked.select(only);
        ResultStore store = new ResultStore(resolve(resultsFolder(results, suite)));
        List<Pending> missing = Pending.among(picked, checked, store, rerun, console);
        Race.checkCores(
                missing.stream().map(Pending::spec).toList(),
                lanes,
                Runtime.getRuntime().availableProcessors());
        WorkerJvm jvm = WorkerJvm.of(
                classpathFor(missing.stream()
                        .map(run ->
                                run.spec().training().settings().getOrDefault(Training.ENGINE.name(), Engines.VECTOR))
                        .toList()),
                checked);
        jvm.tryEngines(missing.stream().map(Pending::spec).toList());
        store.save(checked.plan());
        Progress.announce(console, checked.plan(), picked, missing, lanes);
        new Race(store, jvm, checked.folder(), lanes, console).run(missing);
        return store.folder();
    }
}
