package dev.pgfn.benchmarks.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pgfn.core.settings.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Another program, run to its end. It is ended if this JVM is. */
public record Command(List<String> words, Path folder, Map<String, String> environment) {
    private static final int SHOWN_LINES = 15;

    /** How it ended, and all that it printed. */
    public record Ending(int exitCode, String output) {
        public boolean succeeded() {
            return exitCode == 0;
        }

        /** The last lines, or the lines from the first that speaks of an error, without stack frames. */
        public String excerpt() {
            List<String> lines = output.lines()
                    .filter(line -> !line.isBlank() && !line.matches("\\s+(at |\\.\\.\\. ).*"))
                    .toList();
            int first = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).matches(".*(\\[ERROR]|Exception|Error:).*"))
                    .findFirst()
                    .orElse(Math.max(0, lines.size() - SHOWN_LINES));
            return lines.stream().skip(first).limit(SHOWN_LINES).collect(Collectors.joining("\n"));
        }
    }

    public static Command in(Path folder, String... words) {
        return new Command(List.of(words), folder, Map.of());
    }

    /** The Java that runs this code. */
    public static String currentJava() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The file that a shell would run for this name. */
    public static Optional<Path> onPath(String name) {
        return Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
                .filter(entry -> !entry.isBlank())
                .flatMap(entry -> Stream.of(name, name + ".exe").map(own -> new File(entry, own)))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(file -> file.toPath().toAbsolutePath());
    }

    /** Starts the program, with its errors in its output, and leaves it to the caller. */
    public Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toAbsolutePath().toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(environment);
        return builder.start();
    }

    /** Throws {@link InputException} if the program cannot be started. */
    public Ending run() throws InterruptedException {
        try {
            Process process = start();
            Thread killOnExit = new Thread(() -> ProcessTrees.kill(process));
            Runtime.getRuntime().addShutdownHook(killOnExit);
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            int exitCode = process.waitFor();
            Runtime.getRuntime().removeShutdownHook(killOnExit);
            return new Ending(exitCode, output.strip());
        } catch (IllegalStateException shuttingDown) {
            throw new InterruptedException();
        } catch (IOException e) {
            throw new InputException(words.get(0) + " could not be run (" + e.getMessage()
                    + "). Check that it is installed and on the PATH.");
        }
    }

    /** What it printed; if it fails, an error that starts with {@code failure}. */
    public String output(String failure) throws InterruptedException {
        Ending ending = run();
        if (!ending.succeeded()) {
            throw new InputException(failure + "\n" + ending.excerpt());
        }
        return ending.output();
    }

    /** A word as a POSIX shell must be given it, to take it as text. */
    public static String quote(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
