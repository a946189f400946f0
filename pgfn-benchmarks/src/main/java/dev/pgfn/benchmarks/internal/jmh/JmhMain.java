package dev.pgfn.benchmarks.internal.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pgfn.benchmarks.internal.race.JvmFlags;
import dev.pgfn.benchmarks.internal.result.Machine;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs one benchmark in forked JVMs. Its arguments are the JSON file to write, the number of forks and the cell. Later
 * commits call this class in earlier ones, so neither its name nor its arguments may change.
 */
public final class JmhMain {
    /** The exit code for a benchmark that this commit does not have. */
    public static final int UNKNOWN_BENCHMARK = 3;

    /** Starts a JVM flag that records the processor, which JMH itself does not. */
    public static final String MACHINE_FLAG = "-Dpgfn.machine=";

    private static final TimeValue ITERATION = TimeValue.milliseconds(150);

    private JmhMain() {}

    public static void main(String[] arguments) throws RunnerException, IOException {
        exitIfUnknown(arguments[2]);
        var results = new Runner(options(BenchmarkPath.of(arguments[2]))
                        .forks(Integer.parseInt(arguments[1]))
                        .build())
                .run();
        try (PrintStream out = new PrintStream(Files.newOutputStream(Path.of(arguments[0])), false, UTF_8)) {
            ResultFormatFactory.getInstance(ResultFormatType.JSON, out).writeOut(results);
        }
    }

    static void exitIfUnknown(String cell) {
        try {
            BenchmarkPaths.parse(cell, System.getProperty(NamedTasks.TASK_PROPERTY), Path.of(""));
        } catch (InputException e) {
            System.out.println(e.reason());
            System.exit(UNKNOWN_BENCHMARK);
        }
    }

    static List<String> forkFlags(BenchmarkPath cell) {
        List<String> flags = new ArrayList<>(JvmFlags.forThisMachine());
        flags.addAll(List.of(
                "-Xms2g", "-Xmx2g", "-Xmn128m", MACHINE_FLAG + Machine.current().cpu()));
        if (cell.get("task").equals(NamedTasks.CUSTOM)) {
            flags.add("-D" + NamedTasks.TASK_PROPERTY + "=" + System.getProperty(NamedTasks.TASK_PROPERTY));
        }
        return flags;
    }

    private static ChainedOptionsBuilder options(BenchmarkPath cell) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .addProfiler(GCProfiler.class)
                .jvmArgs(forkFlags(cell).toArray(String[]::new))
                .shouldFailOnError(true)
                .timeout(TimeValue.hours(1))
                .warmupTime(ITERATION)
                .measurementTime(ITERATION)
                .warmupIterations(6)
                .measurementIterations(5);
        BenchmarkPath.fields(cell.kind()).stream()
                .filter(field -> !field.isEmpty())
                .forEach(field -> options.param(field, cell.get(field)));
        String method = cell.get("").isEmpty() ? cell.kind() : cell.get("");
        if (cell.isStep()) {
            // A step's set-up does the warming, and one invocation of a window takes seconds.
            boolean wholeWindows = StepBenchmark.hasRareWork(Registry.load().method(cell.get("method")));
            options.param(
                            "horizon",
                            "" + NamedTasks.create(cell.get("task")).task().horizon())
                    .warmupIterations(1)
                    .measurementIterations(wholeWindows ? 2 : 5);
            method = wholeWindows ? "stepOfWindow" : "step";
        }
        return options.include(
                "(?i)" + Pattern.quote(BenchmarkPath.class.getPackageName() + "." + cell.kind() + "Benchmark." + method)
                        + "$");
    }
}
