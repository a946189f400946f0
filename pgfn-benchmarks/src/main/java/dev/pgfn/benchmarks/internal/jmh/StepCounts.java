package dev.pgfn.benchmarks.internal.jmh;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.suite.Inspection;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a step costs in ways that no machine changes, for every method on a small instance of each task. As a main class, it
 * writes them to the file that its argument names; later commits call it in earlier ones.
 */
public record StepCounts(int version, String jdk, Map<String, Count> steps) {
    public static final int VERSION = 1;

    /** With no optimising compiler and no Vector API, what is allocated does not depend on what has been compiled. */
    public static final List<String> FLAGS = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    /** A second argument, which leaves out the steps of pgfn's methods on pgfn's tasks. */
    public static final String ONLY_USERS = "only-users";

    static final int SEED = 1;

    private static final int SETTLING_STEPS = 48;
    private static final int COUNTED_STEPS = 48;
    private static final Map<String, String> TASKS = Map.of(
            "sets",
            "{type: sets, size: 16}",
            "selection",
            "{type: selection, features: 24}",
            "ising",
            "{type: ising, rows: 5}",
            "bits",
            "{type: bits, length: 24}",
            "phylo",
            "{type: phylo, taxa: 10, sites: 100}",
            "grid",
            "{type: grid, side: 6}",
            "dag",
            "{type: dag, nodes: 6}");

    // A threshold of 1 rejuvenates at every check, so that no count hangs on a rounded R-hat.
    private static final Map<String, String> SETTINGS =
            Map.of("width", "8", "batch", "8", "rhatWindow", "16", "rhatThreshold", "1", "restart", "16");

    /** Means over the counted steps. */
    public record Count(double networkRows, double rewardCalls, double bytes) {}

    public StepCounts {
        steps = Collections.unmodifiableMap(new TreeMap<>(steps));
    }

    public static void main(String[] arguments) {
        Map<String, Count> steps = new TreeMap<>();
        Registry registry = Registry.load();
        for (String name : tasks().keySet()) {
            Task task = task(name, registry);
            boolean all = name.equals(NamedTasks.CUSTOM) || !List.of(arguments).contains(ONLY_USERS);
            registry.methods().stream()
                    .filter(type -> all || registry.isUsers(type))
                    .forEach(type ->
                            count(type, task, SEED).ifPresent(count -> steps.put(name + "/" + type.name(), count)));
        }
        AtomicFiles.write(
                Path.of(arguments[0]),
                Json.pretty(new StepCounts(VERSION, "" + Runtime.version().feature(), steps)));
    }

    private static Map<String, String> tasks() {
        Map<String, String> tasks = new TreeMap<>(TASKS);
        Optional.ofNullable(System.getProperty(NamedTasks.TASK_PROPERTY))
                .ifPresent(custom -> tasks.put(NamedTasks.CUSTOM, custom));
        return tasks;
    }

    static Task task(String name, Registry registry) {
        return Inspection.readTask(requireNonNull(tasks().get(name)), Path.of(""), registry)
                .task();
    }

    static Optional<Count> count(MethodType type, Task task, long seed) {
        Settings settings = StepBenchmark.settings(type, task, SETTINGS);
        try {
            type.check(task, settings);
        } catch (InputException cannotHandleIt) {
            return Optional.empty();
        }
        Tally tally = new Tally();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Engine engine = Engines.open(Engines.VECTOR, 1)) {
            Method method = type.create(new Training(task, settings, engine, seed, tally));
            long bytes = 0;
            for (int step = -SETTLING_STEPS; step < COUNTED_STEPS; step++) {
                tally.counting = step >= 0;
                long before = threads.getCurrentThreadAllocatedBytes();
                method.step();
                bytes += tally.counting ? threads.getCurrentThreadAllocatedBytes() - before : 0;
            }
            return Optional.of(new Count(perStep(tally.rows), perStep(tally.rewards), perStep(bytes)));
        }
    }

    private static double perStep(long total) {
        return Math.rint(100.0 * total / COUNTED_STEPS) / 100;
    }

    private static final class Tally implements Observer {
        boolean counting;
        long rows;
        long rewards;

        @Override
        public void evaluated(int count) {
            rows += counting ? count : 0;
        }

        @Override
        public void proposed(int count) {
            rewards += counting ? count : 0;
        }

        @Override
        public void rewarded(State object, double logReward) {
            rewards += counting ? 1 : 0;
        }
    }
}
