package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.suite.Suite;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;

/**
 * Workers that start from a {@link ClassArchive}, as the goals' do, which saves a third of a short run. An archive needs
 * jars, so the classpath's folders are packed once.
 */
final class TestWorkers {
    static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final String FOLDER_PROPERTY = "pgfn.test.workers";
    private static final Path FOLDER = folder();
    private static final List<Path> JARS = jars();
    private static final String ARCHIVE = Objects.toString(archived().archiveFlag(), "-Xshare:auto");
    private static final Path FLAGS = flagsFile();

    private TestWorkers() {}

    /** A run of a few steps ends before the optimising compiler could pay. Without it, a worker has the plain kernels. */
    static WorkerJvm of(Suite suite) {
        return WorkerJvm.of(JARS, suite).withArchiveFlag("@" + FLAGS);
    }

    /** With the compilers and kernels of a user's race. */
    static WorkerJvm optimising(Suite suite) {
        return WorkerJvm.of(JARS, suite).withArchiveFlag(ARCHIVE);
    }

    private static Path flagsFile() {
        Path file = FOLDER.resolve(ProcessHandle.current().pid() + ".flags");
        try {
            return Files.write(file, List.of('"' + ARCHIVE.replace('\\', '/') + '"', QUICK_START));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static WorkerJvm archived() {
        Console failures = new Console() {
            @Override
            public void info(String line) {
                warn(line);
            }

            @Override
            public void warn(String line) {
                System.err.println(line);
            }
        };
        try {
            return new ClassArchive(FOLDER, JARS).addTo(WorkerJvm.of(JARS, 256, 60), Integer.MAX_VALUE, failures);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The flags with which another JVM uses the same jars and archive. */
    static List<String> flags() {
        return List.of(
                "-D" + FOLDER_PROPERTY + "=" + FOLDER,
                "-cp",
                JARS.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    }

    private static Path folder() {
        if (System.getProperty(FOLDER_PROPERTY) != null) {
            return Path.of(System.getProperty(FOLDER_PROPERTY));
        }
        try {
            Path folder = Files.createTempDirectory("pgfn-test-workers");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> jars() {
        List<Path> jars = new ArrayList<>();
        for (Path entry : TestRace.CLASSPATH) {
            if (Files.isDirectory(entry)) {
                Path jar = FOLDER.resolve(jars.size() + ".jar");
                ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "c0f", jar.toString(), "-C", entry.toString(), ".");
                jars.add(jar);
            } else if (Files.exists(entry)) {
                jars.add(entry);
            }
        }
        return jars;
    }
}
