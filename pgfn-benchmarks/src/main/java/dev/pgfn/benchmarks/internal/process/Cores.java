package dev.pgfn.benchmarks.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps processes and threads to some of the cores. It works on Linux with taskset, and does nothing elsewhere. */
public final class Cores {
    private Cores() {}

    /** The words to put before a command that is to have the group of {@code count} cores with this number. */
    public static List<String> pinning(int group, int count) {
        List<String> allowed = allowed();
        String cores = IntStream.range(0, Math.min(count, allowed.size()))
                .mapToObj(i -> allowed.get((group * count + i) % allowed.size()))
                .collect(Collectors.joining(","));
        return Command.onPath("taskset")
                .filter(found -> !cores.isEmpty())
                .map(taskset -> List.of(taskset.toString(), "-c", cores))
                .orElse(List.of());
    }

    /** Moves a running thread, by its number in the system. A failure is let pass, since it only adds noise. */
    public static void pinThread(int thread, int core) throws InterruptedException {
        if (thread >= 0 && Command.onPath("taskset").isPresent()) {
            Command.in(Path.of(""), "taskset", "-cp", "" + core, "" + thread).run();
        }
    }

    /** Those that this process may use. */
    private static List<String> allowed() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("Cpus_allowed_list:"))
                    .flatMap(line -> Stream.of(line.split(":")[1].strip().split(",")))
                    .map(range -> range.split("-"))
                    .flatMap(ends -> IntStream.rangeClosed(
                                    Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                            .mapToObj(Integer::toString))
                    .toList();
        } catch (IOException notLinux) {
            return List.of();
        }
    }

    /** The words that give one of several jobs its own equal share of the cores. */
    public static List<String> pinningJob(int job, int jobs) {
        return jobs == 1 ? List.of() : pinning(job, allowed().size() / jobs);
    }
}
