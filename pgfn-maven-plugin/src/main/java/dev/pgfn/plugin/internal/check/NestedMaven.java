package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.race.Command;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A second Maven that compiles a project and says what its classpath is.
 *
 * @param command starts Maven as it runs now
 * @param classpathGoal the coordinates of this plugin's goal for that, which is there even offline
 */
public record NestedMaven(List<String> command, String classpathGoal) {
    /**
     * Compiles the module in {@code folder}, or all the modules below it, with the siblings that they need from their
     * sources. {@code limit} is the highest folder in which to look for the whole build.
     */
    public List<Path> compile(Path folder, Path limit, String failure) throws InterruptedException {
        Path top = folder;
        for (Path above = folder.getParent(); above != null && above.startsWith(limit); above = above.getParent()) {
            top = modulesFrom(above, 0).contains(folder) ? above : top;
        }
        Path whole = top;
        try {
            Path file = Files.createTempFile("pgfn", ".classpath");
            try {
                List<String> words = new ArrayList<>(command);
                words.addAll(List.of("compile", classpathGoal, "-Dpgfn.output=" + file, "-Dpgfn.skip"));
                if (!top.equals(folder)) {
                    words.addAll(List.of(
                            "--also-make",
                            "--projects",
                            modulesFrom(folder, 0).stream()
                                    .map(module -> whole.relativize(module).toString())
                                    .collect(Collectors.joining(","))));
                }
                new Command(words, top, Map.of("JAVA_HOME", System.getProperty("java.home"))).output(failure);
                return Files.readAllLines(file).stream()
                        .map(Path::of)
                        .filter(Files::exists)
                        .distinct()
                        .toList();
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw AtomicFiles.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    /** A folder and the modules that its pom lists, and theirs. */
    private static List<Path> modulesFrom(Path folder, int depth) {
        Path pom = folder.resolve("pom.xml");
        List<Path> modules = new ArrayList<>(List.of(folder));
        int deepest = 20;
        if (depth < deepest && Files.isRegularFile(pom)) {
            Pattern.compile("<module>\\s*([^<]+?)(?:/pom\\.xml)?\\s*</module>")
                    .matcher(TextFile.read(pom).text().replaceAll("(?s)<!--.*?-->", ""))
                    .results()
                    .forEach(module -> modules.addAll(
                            modulesFrom(folder.resolve(module.group(1)).normalize(), depth + 1)));
        }
        return modules;
    }
}
