package dev.pgfn.benchmarks.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pgfn.benchmarks.internal.race.Command;
import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.race.Pending;
import dev.pgfn.benchmarks.internal.race.RunLock;
import dev.pgfn.benchmarks.internal.race.Shards;
import dev.pgfn.benchmarks.internal.race.WorkerJvm;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Folders;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Does runs on a cluster. What has been submitted is known from the results folder and the queue alone, so the same
 * command can be run at any time, or killed at any moment, without submitting a run twice.
 */
public final class SlurmRace {
    private static final long FIRST_POLL_MILLIS = 1000;
    private static final long SLOWEST_POLL_MILLIS = 30_000;
    private static final String REPORTED = "ended";

    private final ResultStore store;
    private final WorkerJvm jvm;
    private final Path dataFolder;
    private final SlurmOptions options;
    private final Cluster cluster;
    private final Console console;

    public SlurmRace(ResultStore store, WorkerJvm jvm, Path dataFolder, SlurmOptions options, Console console) {
        this.store = new ResultStore(store.folder().toAbsolutePath());
        this.jvm = jvm;
        this.dataFolder = dataFolder.toAbsolutePath();
        this.options = options;
        this.cluster = new Cluster(options);
        this.console = console;
        if (this.store.folder().toString().matches("(?s).*[:\\\\\\n].*")) {
            throw InputException.in(
                    store.folder(),
                    "a colon, backslash or line break in this path cannot be passed to a Slurm job. Choose another folder with -Dpgfn.results.");
        }
    }

    /** Prints what would be submitted, and writes nothing. */
    public void dryRun(List<Pending> runs) throws InterruptedException {
        for (JobArray array : arrays(runs, false)) {
            console.info("In " + array.folder() + ": "
                    + cluster.submitCommand(array).stream().map(Command::quote).collect(Collectors.joining(" ")) + "\n"
                    + array.script(options));
        }
    }

    /** Submits those of the runs that are not in the queue, and waits for all if asked to. */
    public void run(List<Pending> runs, boolean wait) throws InterruptedException {
        if (runs.isEmpty()) {
            return;
        }
        RunLock lock = lock();
        try {
            Set<RunSpec> queued = survey();
            for (JobArray array : arrays(
                    runs.stream()
                            .filter(run -> !queued.contains(run.spec()) && !hasNewResult(run))
                            .toList(),
                    true)) {
                submit(array);
            }
        } finally {
            lock.close();
        }
        if (wait) {
            await(runs);
        } else {
            console.info(runs.size() + " runs are with Slurm. The same command collects them later.");
        }
    }

    /** Without it, another build could take an array that is about to be submitted for one that has ended. */
    private RunLock lock() throws InterruptedException {
        return RunLock.acquire(store.folder().resolve("locks/slurm"));
    }

    private List<JobArray> arrays(List<Pending> runs, boolean copyClasspath) throws InterruptedException {
        List<List<Pending>> tasks = Shards.groups(runs, Pending::spec);
        List<JobArray> arrays = new ArrayList<>();
        if (!tasks.isEmpty()) {
            WorkerJvm shared = SharedClasspath.of(jvm, store.folder(), copyClasspath);
            for (int from = 0, most = cluster.maxArraySize(); from < tasks.size(); from += most) {
                arrays.add(new JobArray(
                        JobArray.VERSION,
                        "pgfn-" + UUID.randomUUID().toString().substring(0, 13),
                        store.folder().toString(),
                        dataFolder.toString(),
                        shared,
                        tasks.subList(from, Math.min(tasks.size(), from + most))));
            }
        }
        return arrays;
    }

    private void submit(JobArray array) throws InterruptedException {
        AtomicFiles.write(array.folder().resolve("job.sh"), array.script(options));
        AtomicFiles.write(array.folder().resolve(JobArray.FILE), Json.write(array));
        try {
            console.info("Submitted Slurm job " + cluster.submit(array) + ", an array of "
                    + array.tasks().size() + ". Its logs go to " + array.folder());
        } catch (InputException rejected) {
            // After a time-out sbatch fails although the job may be queued, so ask before forgetting it.
            try {
                if (cluster.queued(List.of(array.name())).isEmpty()) {
                    Folders.remove(array.folder());
                }
            } catch (InputException alsoFailed) {
                rejected.addSuppressed(alsoFailed);
            }
            throw rejected;
        }
    }

    private void await(List<Pending> runs) throws InterruptedException {
        long shown = -1;
        for (long pause = FIRST_POLL_MILLIS; ; pause = Math.min(SLOWEST_POLL_MILLIS, pause + pause / 8)) {
            Set<RunSpec> queued;
            RunLock lock = lock();
            try {
                queued = survey();
            } finally {
                lock.close();
            }
            long finished = runs.stream().filter(this::hasNewResult).count();
            if (finished != shown) {
                console.info("[" + finished + "/" + runs.size() + "] runs have ended. Ctrl-C leaves the job running.");
                shown = finished;
            }
            if (runs.stream().noneMatch(run -> queued.contains(run.spec()))) {
                break;
            }
            Thread.sleep(pause);
        }
        runs.forEach(run -> run.newResult(store)
                .filter(result -> !result.message().isEmpty())
                .ifPresent(result ->
                        console.warn(run.label() + ": " + result.status().word() + "\n" + result.message())));
    }

    private boolean hasNewResult(Pending run) {
        return run.newResult(store).isPresent();
    }

    /** The runs whose tasks are in the queue. Each task of a job that has ended short of its runs is reported once. */
    private Set<RunSpec> survey() throws InterruptedException {
        List<JobArray> open = openArrays();
        Map<String, Set<Integer>> queue =
                cluster.queued(open.stream().map(JobArray::name).toList());
        Set<RunSpec> queued = new HashSet<>();
        for (JobArray array : open) {
            Set<Integer> active = queue.getOrDefault(array.name(), Set.of());
            active.stream()
                    .filter(task -> task < array.tasks().size())
                    .forEach(task -> array.tasks().get(task).forEach(run -> queued.add(run.spec())));
            if (active.isEmpty()) {
                IntStream.range(0, array.tasks().size()).forEach(task -> reportIfCutShort(array, task));
                AtomicFiles.write(
                        store.folder().resolve("slurm").resolve(array.name()).resolve(REPORTED), "");
            }
        }
        return queued;
    }

    private void reportIfCutShort(JobArray array, int task) {
        List<Pending> lost = array.tasks().get(task).stream()
                .filter(run -> !hasNewResult(run))
                .toList();
        if (!lost.isEmpty()) {
            console.warn("Slurm task " + task + " of " + array.name() + " ended without "
                    + lost.stream().map(Pending::label).collect(Collectors.joining("; "))
                    + ". It was cancelled, ran out of time or memory, or could not start. Its finished runs are kept, and the same command submits the rest again.\n"
                    + lastLines(array.log(task)));
        }
    }

    private static String lastLines(Path log) {
        try {
            return log + " says:\n" + new Command.Ending(1, new String(Files.readAllBytes(log), UTF_8)).excerpt();
        } catch (IOException none) {
            return "It left no log.";
        }
    }

    private List<JobArray> openArrays() {
        Path folder = store.folder().resolve("slurm");
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<JobArray> arrays = new ArrayList<>();
        try (Stream<Path> submissions = Files.list(folder)) {
            for (Path file : submissions
                    .filter(one -> !Files.exists(one.resolve(REPORTED)))
                    .map(one -> one.resolve(JobArray.FILE))
                    .filter(Files::exists)
                    .sorted()
                    .toList()) {
                arrays.add(Json.readVersioned(Files.readString(file), JobArray.class, JobArray.VERSION, file));
            }
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(folder, e);
        }
        return arrays;
    }
}
