package dev.pgfn.benchmarks.internal.program;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.Setting;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's command, as words that no shell sees, and the folder that it runs in. */
public record ProgramCommand(List<String> words, List<String> files, Path folder) {
    /** The name of both the method and the task. */
    public static final String TYPE = "program";

    public static final Setting<List<String>> COMMAND =
            Setting.list("command", "the program and its arguments, such as [python3, train.py]");
    public static final Setting<List<String>> FILES =
            Setting.list("files", "further files or folders whose change repeats the runs");

    private static final int MOST_FILES = 10_000;

    public static ProgramCommand of(List<String> words, List<String> files, Path folder) {
        if (words.isEmpty()) {
            throw COMMAND.invalid("is needed: " + COMMAND.help() + ".");
        }
        var command = new ProgramCommand(words, files, folder.toAbsolutePath());
        if (words.size() == 1
                && words.get(0).contains(" ")
                && command.file(words.get(0)).isEmpty()) {
            throw COMMAND.invalid("is run with no shell, so write it as a list of words, such as [python3, train.py].");
        }
        // An absent script is a slip that need not wait for a run; an absent interpreter may be on the compute nodes.
        words.stream()
                .skip(1)
                .filter(word -> word.matches("(?i)[^\\s=-][^=\\n]*\\.(py|r|jl|js|sh|rb|pl)")
                        && command.file(word).isEmpty())
                .findFirst()
                .ifPresent(word -> {
                    throw COMMAND.invalid("names " + Names.quote(word) + ", which is not in " + command.folder
                            + ". Correct the path.");
                });
        return command;
    }

    private Optional<Path> file(String word) {
        try {
            return Optional.of(folder.resolve(word)).filter(Files::isRegularFile);
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    /** Of the files that the words name, and of those that are listed. */
    public String digest() {
        Digest digest = new Digest();
        // An interpreter that is named by its whole path is part of the machine, and may differ between nodes.
        words.stream()
                .skip(words.get(0).startsWith("/") && words.size() > 1 ? 1 : 0)
                .flatMap(word -> file(word).stream())
                .forEach(digest::add);
        for (String listed : files) {
            Path top = folder.resolve(listed);
            if (!Files.exists(top)) {
                throw FILES.invalid("names " + top + ", which does not exist. Correct the path.");
            }
            try (Stream<Path> walk = Files.walk(top, FileVisitOption.FOLLOW_LINKS)) {
                List<Path> inside = walk.filter(file -> Files.isRegularFile(file) && !isByProduct(top.relativize(file)))
                        .limit(MOST_FILES + 1L)
                        .sorted()
                        .toList();
                if (inside.size() > MOST_FILES) {
                    throw FILES.invalid("names " + top + ", which holds over the limit of " + MOST_FILES
                            + " files. List the code alone.");
                }
                inside.forEach(
                        file -> digest.add(top.relativize(file).toString()).add(file));
            } catch (IOException e) {
                throw AtomicFiles.cannotRead(top, e);
            } catch (UncheckedIOException e) {
                throw AtomicFiles.cannotRead(top, requireNonNull(e.getCause()));
            }
        }
        return digest.hex();
    }

    /** Running a suite changes these, so they would repeat its runs for ever. */
    private static boolean isByProduct(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(i -> relative.getName(i).toString().matches("\\..*|__pycache__|pgfn-results|target"));
    }

    /** The program's own file: beside the suite if its name has a slash, and otherwise on the PATH. */
    Optional<Path> executable() {
        String name = words.get(0);
        return name.contains("/") || name.contains(File.separator) ? file(name) : Command.onPath(name);
    }
}
