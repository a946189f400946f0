package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.benchmarks.internal.worker.Worker;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How a worker is started. Every run of a race has the same. */
public record WorkerJvm(String java, List<String> classpath, int heapMegabytes, double timeoutSeconds) {
    /** The flags under which training is timed, here and in the step benchmarks. */
    public static final List<String> FLAGS = List.of(
            "--add-modules=jdk.incubator.vector",
            // One collector thread, so that a run uses only the cores that it was given.
            "-XX:+UseSerialGC",
            // Matrix rows then start on cache lines.
            "-XX:ObjectAlignmentInBytes=64",
            // A kernel inlined into a large caller may have its vectors boxed.
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,dev.pgfn.core.internal.kernel.Vector*::*",
            "-XX:-UsePerfData",
            "-Dai.djl.offline=true");

    /** Workers on the Java that runs this code. */
    public static WorkerJvm of(List<Path> classpath, Suite suite) {
        return new WorkerJvm(
                currentJava(),
                classpath.stream()
                        .map(entry -> entry.toAbsolutePath().toString())
                        .toList(),
                suite.heapMegabytes(),
                suite.timeoutSeconds());
    }

    public static String currentJava() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    ProcessBuilder process() {
        List<String> command = new ArrayList<>(List.of(java, Worker.MARK));
        command.addAll(FLAGS);
        // A small young generation leaves nearly all of the heap to the buffers that a run keeps.
        command.addAll(List.of(
                "-Xms" + heapMegabytes + "m",
                "-Xmx" + heapMegabytes + "m",
                "-Xmn" + Math.min(128, heapMegabytes / 8) + "m",
                Worker.class.getName()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // In the environment, where Windows allows it to be longer than on a command line.
        builder.environment().put("CLASSPATH", String.join(File.pathSeparator, classpath));
        return builder;
    }
}
