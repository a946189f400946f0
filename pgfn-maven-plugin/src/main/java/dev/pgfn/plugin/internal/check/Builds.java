package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.race.Command;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Folders;
import dev.pgfn.core.settings.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Compiles commits and the checkout in a temporary folder. Nothing is installed, and no file of the user's changes. */
public final class Builds implements AutoCloseable {
    private static final String BENCHMARKS = "pgfn-benchmarks";
    private static final String CLASSPATH_FILE = "target/pgfn-classpath.txt";

    private final Repository repository;
    private final List<String> maven;
    private final Path scratch;

    /** {@code maven} is the command that starts Maven as it runs now. */
    public Builds(Repository repository, List<String> maven) {
        this.repository = repository;
        this.maven = maven;
        try {
            scratch = Files.createTempDirectory("pgfn-check");
        } catch (IOException e) {
            throw AtomicFiles.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Whether a folder is pgfn's own source, whose benchmarks are then the ones to run. */
    public static boolean isPgfn(Path folder) {
        return Files.isRegularFile(folder.resolve(BENCHMARKS).resolve("pom.xml"));
    }

    /** The classpath of a commit. */
    public List<Path> ofCommit(String commit) throws InterruptedException {
        return build(repository.checkOut(commit, scratch.resolve("base")), "The base");
    }

    /** The classpath of the files as they are now. */
    public List<Path> ofCheckout() throws InterruptedException {
        return build(repository.copyCheckout(scratch.resolve("head")), "The checkout");
    }

    private List<Path> build(Path project, String which) throws InterruptedException {
        if (!Files.isRegularFile(project.resolve("pom.xml"))) {
            throw new InputException(
                    which
                            + " has no pom.xml in this folder. Run the check in a Maven project, against a commit that has it.");
        }
        List<String> words = new ArrayList<>(maven);
        words.addAll(List.of(
                "compile",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-DincludeScope=runtime",
                "-Dmdep.outputFile=" + CLASSPATH_FILE,
                "-Dpgfn.skip"));
        words.addAll(isPgfn(project) ? List.of("--projects", BENCHMARKS, "--also-make") : List.of("--non-recursive"));
        new Command(words, project, Map.of("JAVA_HOME", System.getProperty("java.home")))
                .output(which + " did not build:");
        Path module = isPgfn(project) ? project.resolve(BENCHMARKS) : project;
        if (!Files.isDirectory(module.resolve("target/classes"))) {
            throw new InputException(which
                    + " has no classes in this folder. Run the check in the module that holds your task or method.");
        }
        try {
            Stream<Path> libraries = Stream.of(Files.readString(module.resolve(CLASSPATH_FILE))
                            .strip()
                            .split(File.pathSeparator))
                    .filter(entry -> !entry.isEmpty())
                    .map(Path::of);
            return Stream.concat(Stream.of(module.resolve("target/classes")), libraries)
                    .toList();
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(module.resolve(CLASSPATH_FILE), e);
        }
    }

    @Override
    public void close() {
        Folders.remove(scratch);
    }
}
