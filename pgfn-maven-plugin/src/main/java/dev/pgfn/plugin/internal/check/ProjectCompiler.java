package dev.pgfn.plugin.internal.check;

import java.nio.file.Path;
import java.util.List;

/** Compiles a Maven project. */
public interface ProjectCompiler {
    /**
     * Compiles the module in {@code folder}, or all the modules below it, with the siblings that they need from their
     * sources, and returns the classpath. {@code limit} is the highest folder in which to look for the whole build, and
     * {@code failure} starts the error.
     */
    List<Path> compile(Path folder, Path limit, String failure) throws InterruptedException;
}
