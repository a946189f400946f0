package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.TaskCheck;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.core.internal.UserFrames;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.Task;
import dev.pgfn.core.task.TaskType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A task with its facts and all the metrics that apply to it. */
public record Scoring(Task task, TaskFacts facts, List<Metric> metrics) {
    /** Builds a task and works out its exact answers. */
    public static Scoring of(TaskType type, Settings settings) {
        try {
            Task task = type.create(settings);
            if (!(task instanceof BenchmarkTask)) {
                // Rewards are left to the runs, where one that fails costs only its own run.
                TaskCheck.verifyStructure(task);
            }
            return of(task, type, settings);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new InputException("the task " + type.name() + " could not be built: " + UserFrames.describe(e));
        }
    }

    private static Scoring of(Task task, TaskType type, Settings settings) {
        Optional<StateGraph> graph = StateGraph.of(task);
        List<Metric> metrics = new ArrayList<>();
        TaskFacts facts;
        if (task instanceof BenchmarkTask known) {
            facts = known.facts();
            metrics.addAll(known.metrics(facts));
            graph.map(StateGraph::metric).ifPresent(metrics::add);
        } else {
            facts = TaskFacts.of(task.horizon(), Map.of(), digestOfFiles(type, settings), null, List.of());
            graph.map(StateGraph::metric).ifPresent(metrics::add);
            metrics.add(Metric.TOP_TEN);
        }
        SubsetMarginals.metric(task).ifPresent(metrics::add);
        return new Scoring(task, facts, List.copyOf(metrics));
    }

    /** The exact log Z, from the task or else by enumeration. */
    public Optional<Double> logZ() {
        return Optional.ofNullable(facts.logZ()).or(() -> StateGraph.of(task).map(StateGraph::logZ));
    }

    /** Every metric that applies to the evidence, by name. */
    public Map<String, Double> score(Evidence evidence) {
        Map<String, Double> values = new LinkedHashMap<>();
        metrics.forEach(metric -> metric.measure()
                .apply(evidence)
                .ifPresent(value -> values.put(metric.info().name(), value)));
        return values;
    }

    private static String digestOfFiles(TaskType type, Settings settings) {
        Digest digest = new Digest();
        for (Path file : type.settings().stream()
                .filter(Setting::isFile)
                .flatMap(setting -> settings.file(setting).stream())
                .toList()) {
            try (InputStream in = Files.newInputStream(file)) {
                for (byte[] chunk = in.readNBytes(1 << 20); chunk.length > 0; chunk = in.readNBytes(1 << 20)) {
                    digest.add(chunk);
                }
            } catch (IOException e) {
                throw AtomicFiles.cannotRead(file, e);
            }
        }
        return digest.hex();
    }
}
