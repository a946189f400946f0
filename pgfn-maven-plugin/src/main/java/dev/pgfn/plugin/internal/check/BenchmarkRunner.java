package dev.pgfn.plugin.internal.check;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.pgfn.benchmarks.internal.jmh.JmhMain;
import dev.pgfn.benchmarks.internal.jmh.NamedTasks;
import dev.pgfn.benchmarks.internal.jmh.Recounts;
import dev.pgfn.benchmarks.internal.jmh.StepCounts;
import dev.pgfn.benchmarks.internal.jmh.TurnMain;
import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.NativeLibraries;
import dev.pgfn.core.settings.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures one build of the code, in JVMs of its own.
 *
 * @param folder what a custom task's files are relative to
 */
public record BenchmarkRunner(
        List<Path> classpath, @Nullable String customTask, Path folder) {
    /** JMH's JSON for one benchmark; empty if this build lacks it. A fork that fails is an error. */
    public Optional<String> time(String cell, int forks) throws InterruptedException {
        return java(List.of(), JmhMain.class, "The benchmark " + cell + " failed:", "" + forks, cell);
    }

    /** Whether this build has forks that take turns; the first commits had only JMH's. */
    boolean takesTurns() {
        return has(TurnMain.class);
    }

    private boolean has(Class<?> main) {
        String file = main.getName().replace('.', '/') + ".class";
        return classpath.stream().anyMatch(entry -> holds(entry, file));
    }

    private static boolean holds(Path entry, String file) {
        if (!entry.toString().endsWith(".jar")) {
            return Files.exists(entry.resolve(file));
        }
        try (FileSystem jar = FileSystems.newFileSystem(entry)) {
            return Files.exists(jar.getPath(file));
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(entry, e);
        }
    }

    Fork fork(String cell) {
        return new Fork(command(List.of(), TurnMain.class, Stream.of(cell)), cell);
    }

    /** The timing in what {@link #time} returned. */
    public static Timing timingOf(String json) {
        return JmhFile.read(new TextFile("JMH's output", json, List.of()))
                .values()
                .iterator()
                .next();
    }

    /** Joins several results into one JMH file. */
    public static String joined(List<String> files) {
        return files.stream()
                .map(String::strip)
                .map(array -> array.substring(1, array.length() - 1).stripTrailing())
                .collect(Collectors.joining(",", "[", "\n]\n"));
    }

    /** Of all steps, or only of those that run a user's task or method. */
    public StepCounts counts(boolean all) throws InterruptedException {
        return all ? counted(StepCounts.class) : counted(StepCounts.class, StepCounts.ONLY_USERS);
    }

    /** Empty for a build that is too old to count with other seeds. */
    Recounts recounts(List<String> steps) throws InterruptedException {
        return has(Recounts.class) ? counted(Recounts.class, steps.toArray(String[]::new)) : new Recounts(Map.of());
    }

    private <T> T counted(Class<T> main, String... arguments) throws InterruptedException {
        try {
            return Json.read(
                    java(StepCounts.FLAGS, main, "The steps could not be counted:", arguments)
                            .orElse(""),
                    main);
        } catch (JsonProcessingException e) {
            throw new InputException("The steps' counts could not be read: " + e.getOriginalMessage());
        }
    }

    private Command command(List<String> flags, Class<?> main, Stream<String> arguments) {
        // JMH's lock would fail a job that shares its runner; pairs of forks bear that load.
        List<String> words = Stream.of(
                        Stream.of(Command.currentJava(), "-Djmh.ignoreLock=true"),
                        flags.stream(),
                        Stream.ofNullable(customTask).map(task -> "-D" + NamedTasks.TASK_PROPERTY + "=" + task),
                        Stream.of(main.getName()),
                        arguments)
                .flatMap(part -> part)
                .toList();
        String entries = classpath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        Map<String, String> environment = new HashMap<>(NativeLibraries.ENVIRONMENT);
        environment.put("CLASSPATH", entries);
        return new Command(words, folder, environment);
    }

    /** Runs a main class whose first argument is a file to write, and returns what it wrote. */
    private Optional<String> java(List<String> flags, Class<?> main, String failure, String... arguments)
            throws InterruptedException {
        try {
            Path file = Files.createTempFile("pgfn", ".json");
            try {
                Command.Ending ending = command(
                                flags, main, Stream.concat(Stream.of(file.toString()), Stream.of(arguments)))
                        .run();
                if (!ending.succeeded() && ending.exitCode() != JmhMain.UNKNOWN_BENCHMARK) {
                    throw new InputException(failure + "\n" + ending.excerpt());
                }
                return ending.succeeded() ? Optional.of(Files.readString(file)) : Optional.empty();
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw AtomicFiles.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }
}
