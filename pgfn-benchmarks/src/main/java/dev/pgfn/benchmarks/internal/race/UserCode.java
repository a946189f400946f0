package dev.pgfn.benchmarks.internal.race;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Puts a user's classes on the current thread's classpath for a while, where {@code ServiceLoader} finds them. */
public final class UserCode {
    private UserCode() {}

    /** Work that may wait for other processes. */
    public interface Work<T> {
        T run() throws InterruptedException;
    }

    public static <T> T with(List<Path> classpath, Work<T> work) throws InterruptedException {
        Thread thread = Thread.currentThread();
        ClassLoader ours = thread.getContextClassLoader();
        List<URL> urls = new ArrayList<>();
        try {
            for (Path entry : classpath) {
                urls.add(entry.toUri().toURL());
            }
            try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), ours)) {
                thread.setContextClassLoader(loader);
                return work.run();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            thread.setContextClassLoader(ours);
        }
    }
}
