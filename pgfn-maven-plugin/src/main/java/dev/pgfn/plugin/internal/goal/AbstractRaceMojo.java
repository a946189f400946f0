package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.program.AnswerFolders;
import dev.pgfn.benchmarks.internal.race.Campaign;
import dev.pgfn.benchmarks.internal.race.ClassArchive;
import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.race.Pending;
import dev.pgfn.benchmarks.internal.race.ProgramChecks;
import dev.pgfn.benchmarks.internal.race.Race;
import dev.pgfn.benchmarks.internal.race.WorkerJvm;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.slurm.SlurmOptions;
import dev.pgfn.benchmarks.internal.slurm.SlurmRace;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The goals that run a suite. */
abstract class AbstractRaceMojo extends AbstractProjectMojo {
    static final String DEFAULT_SUITE = "quick";
    static final String RESULTS = "pgfn-results";

    /** The name of a built-in suite, or a YAML file. */
    @Parameter(property = "pgfn.suite", defaultValue = DEFAULT_SUITE)
    private String suite;

    /** The folder of results; by default pgfn-results/ and the suite's name. */
    @Parameter(property = "pgfn.results")
    private @Nullable String results;

    /** Replaces every budget in the suite, as in 30s, "500 steps" or "5000 calls". */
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

    /** An alignment for every phylo task that would simulate one, as that of the paper's figure 7 does. */
    @Parameter(property = "pgfn.alignment")
    private @Nullable String alignment;

    /** How many runs go side by side. */
    @Parameter(property = "pgfn.jobs", defaultValue = "1")
    private String jobs;

    /** Also runs again what failed, diverged or was flagged for suspect times. */
    @Parameter(property = "pgfn.rerun", defaultValue = "false")
    private boolean rerun;

    /** What to do when a costly reward's code has changed: stop, keep using the old answers, or start a new store. */
    @Parameter(property = "pgfn.answers", defaultValue = "stop")
    private String answers;

    /** Does only one part of the suite, as in 2/5. All methods of an experiment and seed stay in one part. */
    @Parameter(property = "pgfn.shard")
    private @Nullable String shard;

    /** Where the runs are done: local or slurm. */
    @Parameter(property = "pgfn.executor", defaultValue = "local")
    private String executor;

    /** Shows the plan, and for Slurm the job script, and runs nothing. */
    @Parameter(property = "pgfn.dryRun", defaultValue = "false")
    private boolean dryRun;

    /** Whether to wait for Slurm; if not, the same command collects the results later. */
    @Parameter(property = "pgfn.slurm.wait", defaultValue = "true")
    private boolean slurmWait;

    /** The Slurm partition. */
    @Parameter(property = "pgfn.slurm.partition")
    private @Nullable String slurmPartition;

    /** The Slurm account. */
    @Parameter(property = "pgfn.slurm.account")
    private @Nullable String slurmAccount;

    /** Each array task's memory, as in 4G, or none to ask for none; by default the heap and 1 GB more. */
    @Parameter(property = "pgfn.slurm.memory")
    private @Nullable String slurmMemory;

    /** Further options for sbatch, separated by spaces. */
    @Parameter(property = "pgfn.slurm.options")
    private @Nullable String slurmOptions;

    /** The java command on the compute nodes; by default this one's path or, where that is absent, java. */
    @Parameter(property = "pgfn.slurm.java")
    private @Nullable String slurmJava;

    /** The results folder of a suite, unless {@code results} names another. */
    static String resultsFolder(@Nullable String results, String suite) {
        return results != null ? results : RESULTS + "/" + SuiteSource.nameOf(suite);
    }

    /** Runs what is missing, and returns the results with their plan; after a dry run, nothing. */
    final Optional<ResultStore.Opened> race(Console console) throws InterruptedException {
        int jobCount = Setting.integer("pgfn.jobs", 1, 4096, "").parse(jobs);
        boolean slurm = Setting.choice("pgfn.executor", List.of("local", "slurm"), "")
                .parse(executor)
                .equals("slurm");
        if (slurm && jobCount > 1) {
            throw new InputException(
                    "-Dpgfn.jobs is for this machine; Slurm decides how many tasks run side by side. Remove it.");
        }
        SuiteSource source = SuiteSource.find(
                suite.startsWith("~/") ? resolve(suite).toString() : suite,
                Files.exists(folderOf(suite).resolve(suite)) ? folderOf(suite) : root());
        source.file().notes().forEach(note -> console.warn(source.file().name() + ": " + note));
        Suite checked = SuiteReader.read(
                source,
                new Overrides(
                        budget,
                        seeds,
                        engine,
                        heap,
                        alignment == null ? null : resolve(alignment).toString(),
                        dataFiles(source)),
                Registry.load(),
                codeVersion());
        checked.notes().forEach(console::warn);
        ResultStore store = new ResultStore(resolve(resultsFolder(results, suite)));
        Plan plan = new Campaign(
                        checked,
                        store,
                        only,
                        shard,
                        rerun,
                        AnswerFolders.Change.valueOf(Setting.choice("pgfn.answers", List.of("stop", "keep", "new"), "")
                                .parse(answers)
                                .toUpperCase(Locale.ROOT)),
                        console)
                .run(executor(checked, store, jobCount, slurm, console), dryRun);
        return dryRun ? Optional.empty() : Optional.of(new ResultStore.Opened(store, plan));
    }

    /** A path stays as it was typed where that is right for the suite too, so that stored results do not hold this machine's folders. */
    private Map<String, String> dataFiles(SuiteSource source) {
        Properties given = session().getUserProperties();
        Map<String, String> files = new TreeMap<>();
        for (String name : given.stringPropertyNames()) {
            if (name.startsWith(Overrides.DATA)) {
                String typed = given.getProperty(name);
                files.put(
                        name.substring(Overrides.DATA.length()).toLowerCase(Locale.ROOT),
                        source.folder().resolve(typed).normalize().equals(resolve(typed))
                                ? typed
                                : resolve(typed).toString());
            }
        }
        return files;
    }

    private Campaign.Executor executor(Suite checked, ResultStore store, int jobCount, boolean slurm, Console console) {
        Function<List<Pending>, WorkerJvm> jvm = runs -> WorkerJvm.of(
                classpathFor(runs.stream()
                        .map(run -> Engines.namedIn(run.spec().training().settings()))
                        .toList()),
                checked);
        Function<List<Pending>, SlurmRace> cluster = runs -> new SlurmRace(
                store,
                jvm.apply(runs),
                checked.folder(),
                new SlurmOptions(slurmPartition, slurmAccount, slurmMemory, slurmOptions, slurmJava, Map.of()),
                console);
        return new Campaign.Executor() {
            @Override
            public int jobs() {
                return jobCount;
            }

            @Override
            public void check(List<Pending> runs) throws InterruptedException {
                List<RunSpec> specs = runs.stream().map(Pending::spec).toList();
                if (!slurm) {
                    Race.checkCores(specs, jobCount, Runtime.getRuntime().availableProcessors());
                    ProgramChecks.refuseWrongPaths(specs, checked.folder());
                }
                if (!dryRun) {
                    jvm.apply(runs).tryEngines(specs);
                }
            }

            @Override
            public void run(List<Pending> runs) throws InterruptedException {
                if (slurm && dryRun) {
                    cluster.apply(runs).dryRun(runs);
                } else if (slurm) {
                    cluster.apply(runs).run(runs, slurmWait);
                } else if (!dryRun) {
                    var archive = new ClassArchive(
                            Path.of(session().getLocalRepository().getBasedir(), ".cache", "pgfn")
                                    .toAbsolutePath(),
                            pluginClasspath());
                    new Race(
                                    store,
                                    archive.addTo(jvm.apply(runs), runs.size(), console),
                                    checked.folder(),
                                    jobCount,
                                    console)
                            .run(runs);
                }
            }
        };
    }
}
