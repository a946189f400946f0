package dev.pgfn.plugin.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Measures the gate's error rates on real forks. It is an experiment on one machine, so only -Dtest runs it. */
class GateTrials {
    // Each of another task. A step's forks warm up for longer and differ more, so its trials take about an hour.
    private static final List<String> BENCHMARKS =
            List.of(System.getProperty("trials", "reward/phylo-27/fast,reward/selection/fast")
                    .split(","));
    private static final int PAIRS_BEFORE_THE_LOAD = 3;

    @TempDir
    Path folder;

    static List<Path> classpath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }

    @Test
    void theGateIsQuietOnTheSameCodeAndCatchesAQuarterMoreWork() throws Exception {
        BenchmarkRunner same = new BenchmarkRunner(classpath(), null, folder);
        int alarms = 0;
        int caught = 0;
        for (int round = 0; round < 10; round++) {
            alarms += trial("same", same, same, false).isEmpty() ? 0 : 1;
            alarms += trial("same", same, same, round < 6).isEmpty() ? 0 : 1;
            String slowed = BENCHMARKS.get(round % BENCHMARKS.size());
            caught += trial("planted", same, planted(slowed), round < 4).equals(List.of(slowed)) ? 1 : 0;
        }
        System.out.println(alarms + " alarms in 20 trials; " + caught + " of 10 slowdowns caught");
        assertThat(alarms).isLessThanOrEqualTo(1);
        assertThat(caught).isGreaterThanOrEqualTo(9);
    }

    /** A build in which every fourth call of a benchmark does its work twice. */
    private BenchmarkRunner planted(String cell) throws IOException {
        boolean step = cell.startsWith("step/");
        String benchmark = step ? "StepBenchmark" : "RewardBenchmark";
        String opening = step ? "public void step() {" : "public double reward() {";
        String work = step ? "training.step();" : "extra += reward(); calls--;";
        String chosen = "task.equals(\"" + cell.split("/")[1] + "\")";
        String source = Files.readString(Path.of(
                System.getProperty("pgfn.test.root"),
                "pgfn-benchmarks/src/main/java/dev/pgfn/benchmarks/internal/jmh",
                benchmark + ".java"));
        assertThat(source).containsOnlyOnce(opening);
        Path classes = Files.createTempDirectory(folder, benchmark);
        Path file = Files.writeString(
                classes.resolve(benchmark + ".java"),
                source.replace(opening, opening + " if (++calls % 4 == 0 && " + chosen + ") { " + work + " }")
                        .replace("Benchmark {", "Benchmark { long calls; double extra;"));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), file.toString()))
                .isZero();
        return new BenchmarkRunner(
                Stream.concat(Stream.of(classes), classpath().stream()).toList(), null, folder);
    }

    /** Returns the benchmarks that failed. A load is a busy process, from halfway through the first look. */
    private List<String> trial(String kind, BenchmarkRunner base, BenchmarkRunner head, boolean loaded)
            throws InterruptedException {
        List<Process> load = new ArrayList<>();
        AtomicInteger pairs = new AtomicInteger();
        StringBuilder log = new StringBuilder(kind + (loaded ? ", loaded:" : ":"));
        Gate.Stopwatch stopwatch = (cell, headFirst) -> {
            if (loaded && pairs.getAndIncrement() == PAIRS_BEFORE_THE_LOAD) {
                load.add(spin());
            }
            Gate.Pair pair = new PairedForks(base, head).time(cell, headFirst);
            log.append(String.format(
                    Locale.ROOT,
                    " %d:%.2f",
                    BENCHMARKS.indexOf(cell),
                    pair.head().orElseThrow() / pair.base().orElseThrow()));
            return pair;
        };
        try {
            List<Finding> findings = new Gate(stopwatch, 0.1, line -> {}).judge(BENCHMARKS);
            findings.forEach(finding -> log.append("\n    ").append(finding));
            System.out.println(log);
            return findings.stream().filter(Finding::fails).map(Finding::name).toList();
        } finally {
            load.forEach(Process::destroy);
        }
    }

    private static Process spin() {
        try {
            return new ProcessBuilder("timeout", "1800", "yes")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
