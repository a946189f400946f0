package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.TaskCheck;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.UserFrames;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.TrainingException;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import dev.pgfn.core.task.TaskType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A task with its facts and all the metrics that apply to it. */
public record Scoring(Task task, TaskFacts facts, List<Metric> metrics) {
    /** Builds a task, and asks for none of its rewards. */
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
        TaskFacts facts = task instanceof BenchmarkTask known
                ? known.facts()
                : TaskFacts.of(task.horizon(), Map.of(), digestOfFiles(type, settings), List.of());
        List<Metric> metrics = new ArrayList<>(task instanceof ScoredTask scored ? scored.metrics() : List.of());
        if (metrics.stream().noneMatch(metric -> metric.name().equals(MetricInfo.TV))) {
            StateGraph.of(task).map(StateGraph::metric).ifPresent(metrics::add);
        }
        metrics.add(GeneralMetrics.TOP_TEN);
        if (task instanceof BenchmarkTask known && Double.isFinite(known.modeLogReward())) {
            metrics.add(GeneralMetrics.MODES);
        }
        if (Components.existFor(task)) {
            metrics.add(GeneralMetrics.MARGINAL_L1);
        }
        metrics.addAll(List.of(GeneralMetrics.KL, GeneralMetrics.ELBO, GeneralMetrics.EUBO, GeneralMetrics.ESS));
        metrics.addAll(metrics.stream()
                .filter(metric -> metric.kind() == Metric.Kind.PROPERTY)
                .map(GeneralMetrics::errorOf)
                .toList());
        SubsetMarginals.metric(task).ifPresent(metrics::add);
        refuseRepeatedNames(metrics);
        if (task instanceof BenchmarkTask known) {
            known.decidingMetrics().stream()
                    .filter(name ->
                            metrics.stream().anyMatch(metric -> metric.name().equals(name)))
                    .findFirst()
                    .ifPresent(name -> metrics.sort(
                            Comparator.comparing(metric -> !metric.name().equals(name))));
        } else if (metrics.get(0).kind() == Metric.Kind.PROPERTY) {
            // A wrong sampler can beat the target at a property, so its distance from the target's decides.
            String error = metrics.get(0).name() + MetricInfo.ERROR;
            metrics.sort(Comparator.comparing(metric -> !metric.name().equals(error)));
        }
        return new Scoring(task, facts, List.copyOf(metrics));
    }

    private static void refuseRepeatedNames(List<Metric> metrics) {
        Set<String> names = new HashSet<>(Set.of("loss"));
        for (Metric metric : metrics) {
            if (!names.add(metric.name())) {
                throw new InputException("the task's metric " + Names.quote(metric.name())
                        + " has the name of another metric. Rename it.");
            }
        }
    }

    /** An object's log reward for work off the clock. It throws, naming the object, if that is not finite. */
    public static double logReward(Task task, State object) {
        return TrainingException.requireFinite(
                task instanceof BenchmarkTask known ? known.scoringLogReward(object) : object.logReward(),
                task,
                object);
    }

    /** The same for many objects, together where a task is quicker that way. */
    public static double[] logRewards(Task task, List<State> objects) {
        if (task instanceof BenchmarkTask known && !known.isRemote()) {
            return objects.stream()
                    .mapToDouble(object -> logReward(task, object))
                    .toArray();
        }
        double[] logRewards = new double[objects.size()];
        task.logRewardsOf(objects.toArray(State[]::new), logRewards.length, logRewards);
        Arrays.setAll(logRewards, i -> TrainingException.requireFinite(logRewards[i], task, objects.get(i)));
        return logRewards;
    }

    /** How many samples a checkpoint draws. */
    public static int sampleCount(Task task) {
        return task instanceof BenchmarkTask known ? known.sampleCount() : CheckpointEvaluation.affordableSamples(task);
    }

    /** What the metrics see of a sampler. */
    public CheckpointEvaluation evaluation(Target target, Sampler sampler, Discoveries.Findings findings, long seed) {
        return new CheckpointEvaluation(task, target, sampler, findings, sampleCount(task), seed);
    }

    /** The metrics of one kind alone. */
    public Scoring only(Metric.Kind kind) {
        return new Scoring(
                task,
                facts,
                metrics.stream().filter(metric -> metric.kind() == kind).toList());
    }

    /** Every metric that applies to the evidence, by name. */
    public Map<String, Double> score(CheckpointEvaluation evaluation) {
        Map<String, Double> values = new LinkedHashMap<>();
        metrics.forEach(metric -> metric.measure(evaluation).stream()
                .filter(Double::isFinite)
                .forEach(value -> values.put(metric.name(), value)));
        return values;
    }

    private static String digestOfFiles(TaskType type, Settings settings) {
        Digest digest = new Digest();
        type.settings().stream()
                .filter(Setting::isFile)
                .flatMap(setting -> settings.file(setting).stream())
                .forEach(digest::add);
        return digest.hex();
    }
}
