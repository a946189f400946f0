package dev.pgfn.benchmarks.internal.suite;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A suite's text, its name, and the folder that its paths are relative to. */
public record SuiteSource(String name, TextFile file, Path folder) {
    private static final List<String> BUILT_IN =
            List.of("quick", "smoke", "paper", "fair", "hard", "shared", "standard");
    private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{3}|\uFFFD");

    /** Finds a built-in suite by name, or else a file relative to {@code workingFolder}. */
    public static SuiteSource find(String reference, Path workingFolder) {
        Path path = workingFolder.resolve(reference).toAbsolutePath().normalize();
        if (!BUILT_IN.contains(reference) && Files.isRegularFile(path)) {
            return new SuiteSource(nameOf(reference), readYaml(path), requireNonNull(path.getParent()));
        }
        if (reference.matches(".*[./\\\\].*")) {
            throw InputException.in(
                    path,
                    "there is no such suite file. Correct -Dpgfn.suite, or name one of " + String.join(", ", BUILT_IN)
                            + ".");
        }
        String name = Names.resolve("suite", reference, BUILT_IN);
        try (InputStream in = requireNonNull(SuiteSource.class.getResourceAsStream(name + ".yaml"))) {
            return new SuiteSource(
                    name, TextFile.decode("suite " + name, in.readAllBytes(), Optional.empty()), workingFolder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a suite or a task, neither of which has a key for its encoding. */
    static TextFile readYaml(Path path) {
        TextFile file = TextFile.read(path);
        // A note says that the file was taken for Western text, whose words have no long runs of accented letters.
        for (TextFile.Line line : file.notes().isEmpty() ? List.<TextFile.Line>of() : file.lines()) {
            if (NOT_WESTERN.matcher(line.text().replaceFirst("(^|\\s)#.*", "")).find()) {
                throw file.error(line.number(), "this line is not UTF-8. Save the file as UTF-8.");
            }
        }
        return file;
    }

    /** A suite's name, which is its file's without folder or ending. */
    public static String nameOf(String reference) {
        String name = reference.replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
        return BUILT_IN.stream()
                .filter(reference::equalsIgnoreCase)
                .findFirst()
                .orElse(name.matches("\\.*") ? "suite" : name);
    }
}
