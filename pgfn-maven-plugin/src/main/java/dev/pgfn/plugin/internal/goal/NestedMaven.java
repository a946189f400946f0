package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.check.ProjectCompiler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.MavenInvocationException;
import org.jspecify.annotations.Nullable;

/**
 * A second Maven that compiles a project and says what its classpath is.
 *
 * @param outer the running build, whose repository, settings, toolchains, profiles and properties it takes
 * @param classpathGoal the coordinates of this plugin's goal for that, which is there even offline
 */
record NestedMaven(MavenExecutionRequest outer, String classpathGoal) implements ProjectCompiler {
    @Override
    public List<Path> compile(Path folder, Path limit, String failure) throws InterruptedException {
        Path top = folder;
        for (Path above = folder.getParent(); above != null && above.startsWith(limit); above = above.getParent()) {
            top = modulesFrom(above, 0).contains(folder) ? above : top;
        }
        Path whole = top;
        try {
            Path file = Files.createTempFile("pgfn", ".classpath");
            try {
                InvocationRequest request = request(top, file);
                if (!top.equals(folder)) {
                    request.setAlsoMake(true)
                            .setProjects(modulesFrom(folder, 0).stream()
                                    .map(module -> whole.relativize(module).toString())
                                    .toList());
                }
                run(request, failure);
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

    private InvocationRequest request(Path top, Path classpathFile) {
        Properties properties = new Properties();
        properties.putAll(outer.getUserProperties());
        properties.remove("maven.repo.local");
        properties.putAll(Map.of("pgfn.output", classpathFile.toString(), "pgfn.skip", "true"));
        return new DefaultInvocationRequest()
                .setBaseDirectory(top.toFile())
                .addArgs(List.of("compile", classpathGoal))
                .setJavaHome(new File(System.getProperty("java.home")))
                .setBatchMode(true)
                .setQuiet(true)
                .setOffline(outer.isOffline())
                .setLocalRepositoryDirectory(new File(outer.getLocalRepository().getBasedir()))
                .setUserSettingsFile(existing(outer.getUserSettingsFile()))
                .setGlobalSettingsFile(existing(outer.getGlobalSettingsFile()))
                .setToolchainsFile(existing(outer.getUserToolchainsFile()))
                .setGlobalToolchainsFile(existing(outer.getGlobalToolchainsFile()))
                .setProfiles(Stream.concat(
                                outer.getActiveProfiles().stream(),
                                outer.getInactiveProfiles().stream().map(profile -> "!" + profile))
                        .toList())
                .setProperties(properties);
    }

    private static @Nullable File existing(@Nullable File file) {
        return file != null && file.isFile() ? file : null;
    }

    private static void run(InvocationRequest request, String failure) {
        Collection<String> log = new java.util.concurrent.ConcurrentLinkedQueue<>();
        request.setOutputHandler(log::add).setErrorHandler(log::add);
        try {
            int exitCode = new DefaultInvoker().execute(request).getExitCode();
            if (exitCode != 0) {
                throw new InputException(
                        failure + "\n" + new Command.Ending(exitCode, String.join("\n", log)).excerpt());
            }
        } catch (MavenInvocationException e) {
            throw new InputException(failure + "\nMaven could not be started: " + e.getMessage());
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
