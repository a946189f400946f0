package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What metrics see at a checkpoint. Samples are drawn once, and only if a metric asks for them. */
public final class CheckpointEvaluation implements Evaluation {
    /** How many samples a metric is computed from, where that is affordable. */
    public static final int SAMPLES = 2048;

    /** How many of the samples get an importance weight, which costs a reward each. */
    public static final int WEIGHTED = 512;

    private static final int FEWEST_SAMPLES = 64;
    private static final int MOST_BACKWARD_WALKS = 256;
    // Outputs and hidden units of the paper's MLP over all rollouts: about a second's work.
    private static final double AFFORDABLE_UNITS = 1.5e8;

    private final Task task;
    private final Target target;
    private final Sampler sampler;
    private final Discoveries.Findings findings;
    private final int count;
    private final long seed;
    private final List<State> samples = new ArrayList<>();
    private double[] logRatios = {};
    private double @Nullable [] logWeights;

    public CheckpointEvaluation(
            Task task, Target target, Sampler sampler, Discoveries.Findings findings, int count, long seed) {
        this.task = task;
        this.target = target;
        this.sampler = sampler;
        this.findings = findings;
        this.count = count;
        this.seed = seed;
    }

    /** It depends on the task alone, so that all methods have the same noise floor. */
    static int affordableSamples(Task task) {
        double affordable = AFFORDABLE_UNITS / task.horizon() / (256 + task.actionCount() / 2.0);
        return Integer.highestOneBit((int) Math.max(FEWEST_SAMPLES, Math.min(SAMPLES, affordable)));
    }

    /** The same checkpoint with at least this many samples. */
    public CheckpointEvaluation withAtLeast(int wanted) {
        return count >= wanted
                ? this
                : new CheckpointEvaluation(task, target, sampler, findings, wanted, Seeds.derive(seed, "more"));
    }

    @Override
    public Optional<Model> model() {
        return sampler instanceof Model model ? Optional.of(model) : Optional.empty();
    }

    @Override
    public List<Found> best() {
        return findings.best();
    }

    public int modesFound() {
        return findings.modes();
    }

    Target target() {
        return target;
    }

    @Override
    public List<State> samples() {
        if (samples.isEmpty()) {
            DoubleStream.Builder ratios = DoubleStream.builder();
            if (sampler instanceof Model model) {
                model.sampleWithLogRatios(count, seed, (object, logRatio) -> {
                    samples.add(task.copyOf(object));
                    ratios.add(logRatio);
                });
            } else {
                sampler.sample(count, seed, object -> samples.add(task.copyOf(object)));
            }
            logRatios = sampler instanceof DrawnSamples drawn
                    ? drawn.logRatios()
                    : ratios.build().toArray();
        }
        return Collections.unmodifiableList(samples);
    }

    /** log R + log p_B - log p_F of the first rollouts; empty for a sampler with no policy. */
    public double[] logWeights() {
        if (logWeights == null) {
            List<State> drawn = sampler instanceof Model || sampler instanceof DrawnSamples ? samples() : List.of();
            double[] logRewards = Scoring.logRewards(
                    task,
                    drawn.stream().limit(Math.min(WEIGHTED, logRatios.length)).toList());
            logWeights = IntStream.range(0, logRewards.length)
                    .mapToDouble(i -> logRewards[i] - logRatios[i])
                    .toArray();
        }
        return logWeights;
    }

    /** The same along backward walks from the target's own samples. */
    double[] backwardLogWeights() {
        List<Found> draws = target.draws().stream().limit(MOST_BACKWARD_WALKS).toList();
        if (draws.isEmpty() || !(sampler instanceof Model model)) {
            return new double[0];
        }
        double[] ratios =
                model.backwardLogRatios(draws.stream().map(Found::object).toList(), Seeds.derive(seed, "backward"));
        return IntStream.range(0, ratios.length)
                .mapToDouble(i -> draws.get(i).logReward() - ratios[i])
                .toArray();
    }

    /** The share of the samples that includes each of the task's components. */
    public double[] marginals() {
        return target.components().names().isEmpty()
                ? new double[0]
                : target.components().shares(samples());
    }

    /** How many different objects are among as many samples as the reference keeps of the target. */
    public int distinctSamples() {
        return (int) samples().stream()
                .limit(target.draws().isEmpty() ? WEIGHTED : target.draws().size())
                .map(task::featuresOf)
                .distinct()
                .count();
    }
}
