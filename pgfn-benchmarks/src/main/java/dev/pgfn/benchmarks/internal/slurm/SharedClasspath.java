package dev.pgfn.benchmarks.internal.slurm;

import dev.pgfn.benchmarks.internal.race.ClasspathEntry;
import dev.pgfn.benchmarks.internal.race.WorkerJvm;
import dev.pgfn.core.internal.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.FileUtils;

/** Copies a classpath into the results folder, which compute nodes can see and a later build does not change. */
final class SharedClasspath {
    private SharedClasspath() {}

    /** The copies are named by their content; {@code copy} is false for a dry run. */
    static WorkerJvm of(WorkerJvm local, Path results, boolean copy) {
        List<String> shared = new ArrayList<>();
        for (Path entry :
                local.classpath().stream().map(Path::of).filter(Files::exists).toList()) {
            Path target = results.resolve("slurm/lib")
                    .resolve(ClasspathEntry.of(entry).digest() + (Files.isDirectory(entry) ? "" : ".jar"));
            if (copy && !Files.exists(target)) {
                Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
                try {
                    if (Files.isDirectory(entry)) {
                        FileUtils.copyDirectory(entry.toFile(), draft.toFile());
                    } else {
                        FileUtils.copyFile(entry.toFile(), draft.toFile());
                    }
                    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                } catch (IOException e) {
                    FileUtils.deleteQuietly(draft.toFile());
                    throw AtomicFiles.cannotWrite(target, e);
                }
            }
            shared.add(target.toString());
        }
        return new WorkerJvm(local.java(), shared, local.heapMegabytes(), local.timeoutSeconds(), null);
    }
}
