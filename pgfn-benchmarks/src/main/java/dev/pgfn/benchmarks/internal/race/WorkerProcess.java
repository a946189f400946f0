package dev.pgfn.benchmarks.internal.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.pgfn.benchmarks.internal.process.ProcessTrees;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.worker.Worker;
import dev.pgfn.core.settings.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One worker JVM, followed until it ends or falls silent. */
final class WorkerProcess {
    private static final int KEPT_LINES = 12;
    private static final int LONGEST_KEPT_LINE = 300;
    private static final Set<Integer> INTERRUPTED_EXITS = Set.of(130, 0xC000013A);

    private final Process process;
    private final Consumer<String> progress;
    private final Consumer<String> log;
    private final Deque<String> lastWords = new ArrayDeque<>();
    private volatile String latestReport = "";
    private volatile long lastSignOfLife = System.nanoTime();
    private boolean hung;

    private WorkerProcess(Process process, Consumer<String> progress, Consumer<String> log) {
        this.log = log;
        this.progress = progress;
        this.process = process;
    }

    /** Runs a main class to its end. Throws {@link InterruptedException} after Ctrl-C, which is no result. */
    static WorkerProcess run(
            ProcessBuilder builder,
            Object request,
            double timeoutSeconds,
            Consumer<String> progress,
            Consumer<String> log)
            throws InterruptedException {
        WorkerProcess worker;
        try {
            worker = new WorkerProcess(builder.start(), progress, log);
        } catch (IOException e) {
            throw new InputException("A worker could not be started: " + e.getMessage() + ". Check that "
                    + builder.command().get(0) + " runs.");
        }
        Thread killOnExit = new Thread(worker::kill);
        try {
            Runtime.getRuntime().addShutdownHook(killOnExit);
            worker.follow(request, timeoutSeconds);
            Runtime.getRuntime().removeShutdownHook(killOnExit);
            return worker;
        } catch (IllegalStateException shuttingDown) {
            throw new InterruptedException();
        } finally {
            worker.kill();
        }
    }

    private void follow(Object request, double timeoutSeconds) throws InterruptedException {
        Thread listener = new Thread(this::listen, "pgfn-worker-listener");
        listener.setDaemon(true);
        listener.start();
        // The pipe stays open: its closing is how a worker learns that this process has died.
        new PrintStream(process.getOutputStream(), true, UTF_8).println(Json.write(request));
        // Silent waits are counted rather than time, so that a machine that slept does not wake to a deadline gone by.
        long lastSeen = lastSignOfLife;
        for (int silentSeconds = 0; !process.waitFor(1, TimeUnit.SECONDS); ) {
            silentSeconds = lastSignOfLife == lastSeen ? silentSeconds + 1 : 0;
            lastSeen = lastSignOfLife;
            if (silentSeconds >= timeoutSeconds) {
                hung = true;
                kill();
            }
        }
        listener.join(5000);
        if (INTERRUPTED_EXITS.contains(process.exitValue())) {
            throw new InterruptedException();
        }
    }

    private void listen() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.startsWith(Worker.PREFIX + Worker.PROGRESS)) {
                    progress.accept(line.substring(Worker.PREFIX.length() + Worker.PROGRESS.length()));
                } else if (line.startsWith(Worker.PREFIX)) {
                    lastSignOfLife = System.nanoTime();
                    latestReport = line.endsWith("}") ? line.substring(Worker.PREFIX.length()) : latestReport;
                } else if (!line.isBlank() && !line.contains("incubator") && !line.startsWith("SLF4J")) {
                    remember(line);
                    log.accept(line);
                }
            }
        } catch (IOException e) {
            remember("Its output could not be read: " + e.getMessage());
        }
    }

    private synchronized void remember(String line) {
        lastWords.add(line.substring(0, Math.min(line.length(), LONGEST_KEPT_LINE)));
        if (lastWords.size() > KEPT_LINES) {
            lastWords.remove();
        }
    }

    boolean hung() {
        return hung;
    }

    /** The last thing that it reported, unless that is torn. */
    <T> Optional<T> report(Class<T> type) {
        try {
            return Optional.of(Json.read(latestReport, type));
        } catch (JsonProcessingException noneOrTorn) {
            return Optional.empty();
        }
    }

    /** How it ended, with the last lines that it printed. */
    synchronized String exitMessage() {
        return "The worker ended with exit code " + process.exitValue()
                + (process.exitValue() == 137 ? ": it was killed, perhaps because the machine ran out of memory." : ".")
                + lastLines();
    }

    synchronized String lastLines() {
        return lastWords.stream().map(line -> "\n" + line).collect(Collectors.joining());
    }

    private void kill() {
        ProcessTrees.killAndWait(process);
    }
}
