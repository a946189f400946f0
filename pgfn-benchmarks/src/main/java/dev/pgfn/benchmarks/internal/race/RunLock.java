package dev.pgfn.benchmarks.internal.race;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.AtomicFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to do one run. The operating system takes it back when its holder dies, so none goes stale. */
public final class RunLock implements AutoCloseable {
    // Closing any channel to a file drops all of a process's locks on it, so one JVM must never open a second.
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private RunLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Waits until no other build holds it. */
    public static RunLock acquire(Path path) throws InterruptedException {
        Optional<RunLock> lock = tryAcquire(path);
        for (; lock.isEmpty(); lock = tryAcquire(path)) {
            Thread.sleep(250);
        }
        return lock.get();
    }

    /** Empty if another build holds it. */
    static Optional<RunLock> tryAcquire(Path path) {
        Path file = path.toAbsolutePath().normalize();
        if (!HELD_HERE.add(file)) {
            return Optional.empty();
        }
        RunLock lock;
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            lock = new RunLock(file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            HELD_HERE.remove(file);
            throw AtomicFiles.cannotWrite(file, e);
        }
        if (lock.isTakenElsewhere()) {
            lock.close();
            return Optional.empty();
        }
        return Optional.of(lock);
    }

    private boolean isTakenElsewhere() {
        try {
            return channel.tryLock() == null;
        } catch (IOException noLocksOnThisFileSystem) {
            // Some cluster file systems have none. The worst that follows is a run done twice.
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw AtomicFiles.cannotWrite(file, e);
        } finally {
            HELD_HERE.remove(file);
        }
    }
}
