package dev.pgfn.benchmarks.internal.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.worker.Job;
import dev.pgfn.benchmarks.internal.worker.Worker;
import dev.pgfn.core.settings.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Starts one worker and follows it until it reports, dies or falls silent. */
final class WorkerProcess {
    private static final int KEPT_LINES = 12;
    private static final int LONGEST_KEPT_LINE = 300;
    private static final Set<Integer> INTERRUPTED_EXITS = Set.of(130, 0xC000013A);

    private final Deque<String> lastWords = new ArrayDeque<>();
    private volatile String latestReport = "";
    private volatile long lastSignOfLife = System.nanoTime();

    private WorkerProcess() {}

    /** Throws {@link InterruptedException} after Ctrl-C, which is no result. */
    static RunResult run(WorkerJvm jvm, Job job) throws InterruptedException {
        Process process;
        try {
            process = jvm.process().start();
        } catch (IOException e) {
            throw new InputException(
                    "A worker could not be started: " + e.getMessage() + ". Check that " + jvm.java() + " runs.");
        }
        Thread reaper = new Thread(() -> kill(process));
        try {
            Runtime.getRuntime().addShutdownHook(reaper);
            RunResult result = new WorkerProcess().follow(process, jvm, job);
            Runtime.getRuntime().removeShutdownHook(reaper);
            return result;
        } catch (IllegalStateException shuttingDown) {
            throw new InterruptedException();
        } finally {
            kill(process);
        }
    }

    private RunResult follow(Process process, WorkerJvm jvm, Job job) throws InterruptedException {
        Thread listener = new Thread(() -> listen(process), "pgfn-worker-listener");
        listener.setDaemon(true);
        listener.start();
        // The pipe stays open: its closing is how a worker learns that this process has died.
        new PrintStream(process.getOutputStream(), true, UTF_8).println(Json.write(job));
        boolean hung = awaitExit(process, jvm.timeoutSeconds());
        listener.join(5000);
        RunResult result = latest(job);
        if (result.status() != RunResult.Status.RUNNING) {
            return result;
        }
        if (hung) {
            return result.ended(
                    RunResult.Status.HUNG,
                    "No step ended for " + Math.round(jvm.timeoutSeconds())
                            + " s, so the worker was stopped. If steps are that slow, raise 'timeout' in the suite.");
        }
        int exit = process.exitValue();
        if (INTERRUPTED_EXITS.contains(exit)) {
            throw new InterruptedException();
        }
        synchronized (lastWords) {
            return result.ended(
                    RunResult.Status.CRASHED,
                    "The worker ended with exit code " + exit
                            + (exit == 137 ? ": it was killed, perhaps because the machine ran out of memory." : ".")
                            + lastWords.stream().map(line -> "\n" + line).collect(Collectors.joining()));
        }
    }

    /** Counts silent waits rather than time, so that a machine that slept does not wake to a deadline gone by. */
    private boolean awaitExit(Process process, double timeoutSeconds) throws InterruptedException {
        long lastSeen = lastSignOfLife;
        for (int silentSeconds = 0; !process.waitFor(1, TimeUnit.SECONDS); ) {
            silentSeconds = lastSignOfLife == lastSeen ? silentSeconds + 1 : 0;
            lastSeen = lastSignOfLife;
            if (silentSeconds >= timeoutSeconds) {
                kill(process);
                return true;
            }
        }
        return false;
    }

    private void listen(Process process) {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.startsWith(Worker.PREFIX)) {
                    lastSignOfLife = System.nanoTime();
                    latestReport = line.endsWith("}") ? line.substring(Worker.PREFIX.length()) : latestReport;
                } else if (!line.isBlank() && !line.contains("incubator")) {
                    remember(line);
                }
            }
        } catch (IOException e) {
            remember("Its output could not be read: " + e.getMessage());
        }
    }

    private void remember(String line) {
        synchronized (lastWords) {
            lastWords.add(line.substring(0, Math.min(line.length(), LONGEST_KEPT_LINE)));
            if (lastWords.size() > KEPT_LINES) {
                lastWords.remove();
            }
        }
    }

    private RunResult latest(Job job) {
        try {
            return Json.read(latestReport, RunResult.class);
        } catch (JsonProcessingException noneOrTorn) {
            return RunResult.unstarted(job.spec(), job.jobs());
        }
    }

    private static void kill(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
