package dev.pgfn.plugin.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pgfn.benchmarks.internal.jmh.JmhMain;
import dev.pgfn.benchmarks.internal.jmh.TurnMain;
import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.process.ProcessTrees;
import dev.pgfn.core.settings.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** A running {@link TurnMain}. It ends by itself if this JVM does, when its input closes. */
final class Fork implements AutoCloseable {
    private static final int KEPT_LINES = 200;

    /** What a warm fork says of itself; see {@link TurnMain}. */
    record Ready(double secondsPerCall, int operationsPerCall, int cycle, int thread, int processor) {
        double secondsPerOperation() {
            return secondsPerCall / operationsPerCall;
        }
    }

    private final String cell;
    private final Process process;
    private final BufferedReader replies;
    private final PrintStream requests;
    private final Deque<String> otherLines = new ArrayDeque<>();

    Fork(Command command, String cell) {
        this.cell = cell;
        try {
            process = command.start();
        } catch (IOException e) {
            throw new InputException("A fork for " + cell + " could not be started: " + e.getMessage());
        }
        replies = process.inputReader(UTF_8);
        requests = new PrintStream(process.getOutputStream(), true, UTF_8);
    }

    /** Waits for the warm-up; empty if this build lacks the benchmark. */
    Optional<Ready> ready() throws InterruptedException {
        Optional<String> reply = reply();
        if (reply.isEmpty() && process.waitFor() != JmhMain.UNKNOWN_BENCHMARK) {
            throw failure();
        }
        return reply.map(text -> text.split(" "))
                .map(words -> new Ready(
                        Double.parseDouble(words[0]),
                        Integer.parseInt(words[1]),
                        Integer.parseInt(words[2]),
                        Integer.parseInt(words[3]),
                        Integer.parseInt(words[4])));
    }

    double seconds(long calls) throws InterruptedException {
        requests.println(calls);
        Optional<String> reply = reply();
        if (reply.isEmpty()) {
            throw failure();
        }
        return Double.parseDouble(reply.get());
    }

    private Optional<String> reply() {
        try {
            for (String line = replies.readLine(); line != null; line = replies.readLine()) {
                if (line.startsWith(TurnMain.REPLY)) {
                    return Optional.of(line.substring(TurnMain.REPLY.length()));
                }
                otherLines.add(line);
                if (otherLines.size() > KEPT_LINES) {
                    otherLines.remove();
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new InputException("The benchmark " + cell + " failed: " + e.getMessage());
        }
    }

    private InputException failure() throws InterruptedException {
        return new InputException("The benchmark " + cell + " failed:\n"
                + new Command.Ending(process.waitFor(), String.join("\n", otherLines)).excerpt());
    }

    @Override
    public void close() {
        requests.close();
        ProcessTrees.killAndWait(process);
    }
}
