package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One method's stored runs in a comparison, by seed, however they ended. Readers know it by its {@code label}. */
public record MethodRuns(Experiment.Entrant entrant, String label, List<RunResult> runs) {
    public String name() {
        return entrant.name();
    }

    public boolean hasNetwork() {
        return !Glossary.network(entrant).equals("none");
    }

    public List<RunResult> done() {
        return runs.stream().filter(RunResult::done).toList();
    }

    public boolean allDone() {
        return done().size() == runs.size();
    }

    /** A number from each finished run that has one. */
    public SeedValues overSeeds(Function<RunResult, Optional<Double>> measure) {
        return SeedValues.of(
                done().stream().flatMap(run -> measure.apply(run).stream()).mapToDouble(Double::doubleValue));
    }

    public SeedValues finalScores(String metric) {
        return overSeeds(run -> run.finalScore(metric));
    }

    /** The mean over the finished runs. */
    public double rewardCalls() {
        return overSeeds(run -> run.last().map(last -> (double) last.rewardCalls()))
                .mean();
    }

    /** The runs of the seeds on which another method has a final score. */
    MethodRuns onSeedsOf(MethodRuns other, String metric) {
        Set<Integer> seeds = other.runs.stream()
                .filter(run -> run.finalScore(metric).isPresent())
                .map(run -> run.spec().seed())
                .collect(Collectors.toSet());
        return new MethodRuns(
                entrant,
                label,
                runs.stream().filter(run -> seeds.contains(run.spec().seed())).toList());
    }

    /** Whether pgfn sees its network at work. */
    public boolean countsNetworkRows() {
        return !Glossary.network(entrant).equals(Glossary.OWN_NETWORK);
    }

    /** A counter's mean increase in a step. */
    public SeedValues perStep(ToDoubleFunction<RunResult.Checkpoint> counter) {
        return overSeeds(run ->
                run.last().filter(last -> last.step() > 0).map(last -> counter.applyAsDouble(last) / last.step()));
    }

    /** For every run that the metric can score, the training time of its first checkpoint at or past the target; infinite if it has none. */
    public SeedValues secondsTo(MetricInfo metric, double target) {
        return SeedValues.of(runs.stream()
                .filter(run -> !run.done() || run.finalScore(metric.name()).isPresent())
                .mapToDouble(run -> secondsTo(run, metric, target)));
    }

    /** A run that did not finish has missed the target, whatever it had reached. */
    public static double secondsTo(RunResult run, MetricInfo metric, double target) {
        return run.curve().stream()
                .filter(point -> {
                    Double value = point.values().get(metric.name());
                    return run.done() && value != null && (metric.higherIsBetter() ? value >= target : value <= target);
                })
                .mapToDouble(RunResult.Checkpoint::seconds)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * The finished runs' scores at one checkpoint.
     *
     * @param seconds the checkpoint's own time under a time budget, and the runs' mean otherwise
     */
    public record Point(double seconds, double steps, double rewardCalls, SeedValues scores) {}

    /** Only checkpoints at which every finished run has the metric, so that no mean is of a lucky few. */
    public List<Point> meanCurve(String metric) {
        List<RunResult> done = done();
        List<Point> curve = new ArrayList<>();
        for (int i = 0,
                        length =
                                done.stream()
                                        .mapToInt(run -> run.curve().size())
                                        .min()
                                        .orElse(0);
                i < length;
                i++) {
            int index = i;
            Function<ToDoubleFunction<RunResult.Checkpoint>, SeedValues> across = field -> SeedValues.of(
                    done.stream().map(run -> run.curve().get(index)).mapToDouble(field));
            SeedValues scores = across.apply(point -> point.values().getOrDefault(metric, Double.NaN));
            if (!Double.isNaN(scores.mean())) {
                double seconds = done.get(0).spec().budget().timed()
                        ? done.get(0).curve().get(i).at()
                        : across.apply(RunResult.Checkpoint::seconds).mean();
                curve.add(new Point(
                        seconds,
                        across.apply(RunResult.Checkpoint::step).mean(),
                        across.apply(RunResult.Checkpoint::rewardCalls).mean(),
                        scores));
            }
        }
        return curve;
    }
}
