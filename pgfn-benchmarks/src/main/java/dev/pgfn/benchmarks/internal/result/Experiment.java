package dev.pgfn.benchmarks.internal.result;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One task, the methods that race on it, and how they are judged. */
public record Experiment(
        String name,
        Configured task,
        TaskFacts facts,
        Budget budget,
        double warmUpSeconds,
        List<Integer> seeds,
        List<Entrant> methods,
        Judging judging,
        String codeVersion,
        ReferenceSpec.@Nullable Effort reference) {
    /** A method with its settings, under the name that it races by. */
    public record Entrant(String name, Configured training, boolean reconstruction) {
        /** The name as readers see it. */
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
     * @param samplingMetric the metric that says who samples best; absent from format 1
     */
    public record Judging(
            List<MetricInfo> metrics,
            @Nullable Double target,
            @Nullable Double knownBest,
            List<String> figures,
            @Nullable String samplingMetric) {}

    public RunSpec run(Entrant method, int seed) {
        return new RunSpec(
                name,
                method.name(),
                seed,
                task,
                facts.digest(),
                method.training(),
                budget,
                warmUpSeconds,
                codeVersion,
                reference);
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
