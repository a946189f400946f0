package dev.pgfn.benchmarks.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One task, the methods that race on it, and how they are judged. The last four parts may be absent.
 *
 * @param methods until tuning has chosen for a method, its first candidate
 * @param instances by seed, where each has its own instance of the task
 * @param warnings what is likely to spoil the race
 */
public record Experiment(
        String name,
        Configuration task,
        TaskFacts facts,
        Budget budget,
        double warmUpSeconds,
        List<Integer> seeds,
        List<Entrant> methods,
        Judging judging,
        String codeVersion,
        ReferenceSpec.@Nullable Effort reference,
        @Nullable Map<Integer, Instance> instances,
        @Nullable Tuning tuning,
        @Nullable List<String> warnings) {
    /** One seed's own instance of a simulated task. */
    public record Instance(Configuration task, String digest) {}

    /** A method's name for readers and the sentence that explains it, either of which may be empty, and the colour that it asks for. */
    public record Caption(
            String title, String explanation, @Nullable Integer colour) {}

    /**
     * A method with its settings, under the name that it races by.
     *
     * @param code the code version of a method or network that is a user's
     * @param caption what the suite or a user's method says of it, if anything
     */
    public record Entrant(
            String name,
            Configuration training,
            boolean reconstruction,
            @Nullable String code,
            @Nullable Caption caption) {

        /** The name in messages and data files. */
        public String label() {
            return reconstruction ? name + " (reconstruction)" : name;
        }
    }

    /**
     * How a report reads the runs. None of it changes a run.
     *
     * @param metrics the task's metrics, the deciding one first
     * @param target the value of the deciding metric whose time is reported
     * @param knownBest the best value of the deciding metric that anyone has found
     * @param figures the figures that draw this experiment
     * @param samplingMetric the metric that says who samples best; absent where rewards are costly, and from format 1
     *
     */
    public record Judging(
            List<MetricInfo> metrics,
            @Nullable Double target,
            @Nullable Double knownBest,
            List<String> figures,
            @Nullable String samplingMetric) {
        /** The deciding metric, and then the one for sampling if that is another. */
        public List<String> headline() {
            return Stream.of(metrics.get(0).name(), samplingMetric)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        }
    }

    public RunSpec run(Entrant method, int seed) {
        Instance instance =
                Optional.ofNullable(instances).map(all -> all.get(seed)).orElse(new Instance(task, facts.digest()));
        return new RunSpec(
                name,
                method.name(),
                seed,
                instance.task(),
                instance.digest(),
                method.training(),
                budget,
                warmUpSeconds,
                codeVersion,
                reference,
                method.code());
    }

    public Experiment withMethods(List<Entrant> others) {
        return new Experiment(
                name,
                task,
                facts,
                budget,
                warmUpSeconds,
                seeds,
                others,
                judging,
                codeVersion,
                reference,
                instances,
                tuning,
                warnings);
    }

    /** Some runs of its tuning, as an experiment of their own whose name has this in brackets. */
    Experiment trials(String label, Budget own, List<Integer> ownSeeds, List<Entrant> candidates) {
        return new Experiment(
                name + " (" + label + ")",
                task,
                facts,
                own,
                warmUpSeconds,
                ownSeeds,
                candidates,
                judging,
                codeVersion,
                reference,
                instances,
                null,
                null);
    }

    public Stream<String> eachWarning() {
        return Stream.ofNullable(warnings).flatMap(List::stream);
    }

    /** Seed by seed. The order of methods turns with each seed, so that none is always first. */
    public List<RunSpec> runs() {
        List<RunSpec> runs = new ArrayList<>();
        for (int turn = 0; turn < seeds.size(); turn++) {
            for (int i = 0; i < methods.size(); i++) {
                runs.add(run(methods.get((i + turn) % methods.size()), seeds.get(turn)));
            }
        }
        return runs;
    }
}
