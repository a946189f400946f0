package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.program.AnswerFolders;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a suite file as the goals do, in this JVM or, through {@link #main}, in one that a test can kill. */
public final class TestRace implements Console {
    public static final List<Path> CLASSPATH = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();

    public final List<String> lines = new CopyOnWriteArrayList<>();
    public final ResultStore store;
    public AnswerFolders.Change answers = AnswerFolders.Change.STOP;
    public final Suite suite;

    @Nullable
    String only;

    private WorkerJvm workers;

    public TestRace(Path file, Path results) {
        store = new ResultStore(results);
        suite = SuiteReader.read(
                SuiteSource.find(file.toString(), file.getParent()), Overrides.NONE, Fixtures.REGISTRY, Fixtures.CODE);
        workers = TestWorkers.of(suite);
    }

    /** For a test of what the optimising compiler and the vector kernels must not change. */
    TestRace optimising() {
        workers = TestWorkers.optimising(suite);
        return this;
    }

    WorkerJvm workers() {
        return workers;
    }

    public static void main(String[] arguments) throws InterruptedException {
        new TestRace(Path.of(arguments[0]), Path.of(arguments[1])).run(1);
    }

    public static Process start(Path file, Path results) throws IOException {
        List<String> command = new ArrayList<>(List.of(Command.currentJava(), TestWorkers.QUICK_START));
        command.addAll(TestWorkers.flags());
        command.addAll(List.of(TestRace.class.getName(), file.toString(), results.toString()));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    public List<Pending> missing() {
        return Pending.among(suite.plan().runs(), suite, store, false, this);
    }

    public Race race(int jobs) {
        store.save(suite.plan());
        return new Race(store, workers, suite.folder(), jobs, this);
    }

    /** Returns how many runs were missing. */
    public int run(int jobs) throws InterruptedException {
        List<Pending> missing = missing();
        race(jobs).run(missing);
        return missing.size();
    }

    /** Tunes and races as a goal does, and returns the plan. */
    public Plan campaign() throws InterruptedException {
        return campaign(runs -> new Race(store, workers, suite.folder(), 2, this).run(runs), false);
    }

    /** What becomes of the runs that a campaign hands on. */
    interface Runner {
        void run(List<Pending> runs) throws InterruptedException;
    }

    Plan campaign(Runner runner, boolean dryRun) throws InterruptedException {
        return new Campaign(suite, store, only, null, false, answers, this)
                .run(
                        new Campaign.Executor() {
                            @Override
                            public int jobs() {
                                return 2;
                            }

                            @Override
                            public void check(List<Pending> runs) {}

                            @Override
                            public void run(List<Pending> runs) throws InterruptedException {
                                runner.run(runs);
                            }
                        },
                        dryRun);
    }

    public List<RunResult> results() {
        return suite.plan().runs().stream()
                .flatMap(run -> store.find(run, file -> warn("damaged " + file)).stream())
                .toList();
    }

    /** All that must repeat exactly under a step budget. */
    public List<String> values() {
        return results().stream()
                .map(result -> result.spec().id()
                        + result.status()
                        + result.finished().map(Json::write)
                        + result.rhat().stream().map(RunResult.RhatCheck::value).toList()
                        + result.curve().stream()
                                .map(point -> point.step() + " " + point.rewardCalls() + " " + point.networkRows()
                                        + point.values())
                                .toList())
                .toList();
    }

    @Override
    public void info(String line) {
        lines.add(line);
    }

    @Override
    public void warn(String line) {
        lines.add(line);
    }
}
