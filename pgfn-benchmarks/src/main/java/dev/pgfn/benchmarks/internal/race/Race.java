package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.process.Cores;
import dev.pgfn.benchmarks.internal.process.Processors;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.worker.Job;
import dev.pgfn.core.settings.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Does runs on this machine, in order, and stores each as it ends.
 *
 * @param dataFolder what the tasks' files are relative to
 * @param jobs how many runs go side by side
 * @param spareMegabytes the memory that workers may hold while they wait for another seed
 */
public record Race(ResultStore store, WorkerJvm jvm, Path dataFolder, int jobs, long spareMegabytes, Console console) {
    private static final long POLL_MILLIS = 250;

    /** A race that may use this machine's spare memory. */
    public Race(ResultStore store, WorkerJvm jvm, Path dataFolder, int jobs, Console console) {
        this(store, jvm, dataFolder, jobs, IdleWorkers.spareMegabytes(jvm, jobs), console);
    }

    /** Refuses to time more threads than there are cores. */
    public static void checkCores(List<RunSpec> runs, int jobs, int cores) {
        if (jobs < 1) {
            throw new InputException("-Dpgfn.jobs must be 1 or more, not " + jobs + ".");
        }
        int threads = timedThreads(runs);
        if ((long) jobs * threads > cores) {
            throw new InputException(
                    jobs + " jobs with " + threads + " thread(s) each need " + (long) jobs * threads
                            + " cores, but there are " + cores
                            + ", so a race against the clock would be unfair. Lower -Dpgfn.jobs or 'threads', or use a step budget.");
        }
    }

    private static int timedThreads(List<RunSpec> runs) {
        return runs.stream()
                .filter(run -> run.budget().timed())
                .mapToInt(RunSpec::threads)
                .max()
                .orElse(0);
    }

    /** Returns when each run has a new result, whether from here or from another build on the same folder. */
    public void run(List<Pending> runs) throws InterruptedException {
        List<RunSpec> specs = runs.stream().map(Pending::spec).toList();
        ProgramChecks.warn(specs, dataFolder, console);
        int threads = timedThreads(specs);
        if (jobs > 1 && !Processors.current().suffice(jobs, threads)) {
            console.warn("There are too few physical cores for " + jobs + " jobs, so runs will share a core through its"
                    + " logical processors, and be flagged for it. Lower -Dpgfn.jobs.");
        }
        Progress progress = new Progress(console, runs, jobs);
        Queue<Pending> queue = new ConcurrentLinkedQueue<>(runs);
        References references = new References(this);
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try (IdleWorkers idle = new IdleWorkers(spareMegabytes)) {
            List<Future<?>> results = new ArrayList<>();
            for (int job = 0; job < Math.min(jobs, runs.size()); job++) {

                // A JVM that is starting keeps three threads busy, and would take a core from the run that is being
                // timed.
                List<String> cores = Cores.pinningJob(job, jobs, threads);
                results.add(pool.submit(() -> drain(cores, queue, references, idle, progress)));
            }
            pool.shutdown();
            while (!pool.awaitTermination(1, TimeUnit.SECONDS)) {
                progress.tick();
            }
            for (Future<?> result : results) {
                result.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InterruptedException interrupted) {
                throw interrupted;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private boolean drain(
            List<String> cores, Queue<Pending> queue, References references, IdleWorkers idle, Progress progress)
            throws InterruptedException {
        for (Pending run = queue.poll(); run != null; run = queue.poll()) {
            List<String> pinning = run.spec().budget().timed() ? cores : List.of();
            references.prepare(run.spec(), pinning);
            Optional<RunLock> lock = RunLock.tryAcquire(store.lockOf(run.spec()));
            if (lock.isEmpty()) {
                queue.add(run);
                Thread.sleep(POLL_MILLIS);
                continue;
            }
            try {
                progress.finished(run, doRun(run, pinning, idle, queue, progress));
            } finally {
                lock.get().close();
            }
        }
        return true;
    }

    private RunResult doRun(
            Pending run, List<String> pinning, IdleWorkers idle, Queue<Pending> toCome, Progress progress)
            throws InterruptedException {
        RunSpec spec = run.spec();
        Optional<RunResult> fromAnotherBuild = run.newResult(store);
        if (fromAnotherBuild.isPresent()) {
            return fromAnotherBuild.get();
        }
        progress.started(run);
        LoadedFiles loaded = loadedFiles();
        List<LoadedFiles.Part> parts = LoadedFiles.Part.of(spec);
        long start = System.currentTimeMillis();
        Job job = new Job(
                spec,
                dataFolder.toAbsolutePath().toString(),
                store.modelOf(spec).toAbsolutePath().toString(),
                store.folder().toAbsolutePath().toString(),
                jobs);
        Optional<WorkerProcess> warm = idle.take(run, pinning);
        WorkerProcess worker = warm.isPresent() ? warm.get() : jvm.start(spec, pinning, loaded.variables(parts));
        RunResult ended;
        try {
            ended = jvm.run(job, worker);
        } finally {
            idle.offer(worker, run, pinning, toCome);
        }
        loaded.noteOptions(parts, start);
        loaded.answersOf(spec.task(), spec.dataDigest());
        RunResult result = loaded.changeSincePlan(spec)
                .map(change -> ended.ended(ended.status(), (ended.message() + " " + change).strip()))
                .orElse(ended);
        store.save(result);
        return result;
    }

    LoadedFiles loadedFiles() {
        return new LoadedFiles(store.folder(), dataFolder);
    }
}
