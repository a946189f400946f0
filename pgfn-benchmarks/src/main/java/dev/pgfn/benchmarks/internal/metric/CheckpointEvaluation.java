package dev.pgfn.benchmarks.internal.metric;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What metrics see at a checkpoint. Samples are drawn once, and only if a metric asks for them. */
public final class CheckpointEvaluation implements Evaluation {
    /** How many samples a metric is computed from, where that is affordable. */
    public static final int SAMPLES = 2048;

    /** How many of the samples get an importance weight, which costs a reward each. */
    public static final int WEIGHTED = 512;

    /** How many final samples there are: with these, an error of 0.03 in a probability is five standard errors. */
    public static final int FINAL_SAMPLES = 8192;

    /** How many there are where the target is listed. */
    public static final int LISTED_SAMPLES = 200_000;

    private static final int FEWEST_SAMPLES = 64;
    private static final int MOST_BACKWARD_WALKS = 256;
    private static final int MOST_AT_A_TIME = 1 << 14;
    // Outputs and hidden units of the paper's MLP over all rollouts: about a second's work.
    private static final double AFFORDABLE_UNITS = 1.5e8;

    private final Task task;
    private final Target target;
    private final Sampler sampler;
    private final Discoveries.Findings findings;
    private final int count;
    private final double effort;
    private final long seed;
    // Set only on the final samples, which stop short when it turns false.
    private @Nullable BooleanSupplier mayDrawMore;
    // The checkpoint whose draws the final samples begin with.
    private @Nullable CheckpointEvaluation start;
    private CheckpointEvaluation fullest = this;
    private @Nullable Samples drawn;
    private @Nullable List<State> samples;
    private double @Nullable [] logWeights;

    public CheckpointEvaluation(
            Task task, Target target, Sampler sampler, Discoveries.Findings findings, int count, long seed) {
        this(task, target, sampler, findings, count, 1, seed);
    }

    private CheckpointEvaluation(
            Task task,
            Target target,
            Sampler sampler,
            Discoveries.Findings findings,
            int count,
            double effort,
            long seed) {
        this.effort = effort;
        this.task = task;
        this.target = target;
        // A model's ratios count as checked, so its draws must be the model's own.
        this.sampler = sampler.asModel().<Sampler>map(model -> model).orElse(sampler);
        this.findings = findings;
        this.count = count;
        this.seed = seed;
    }

    /** It depends on the task alone, so that all methods have the same noise floor. */
    static int affordableSamples(Task task) {
        double affordable = AFFORDABLE_UNITS / task.horizon() / (256 + task.actionCount() / 2.0);
        return Integer.highestOneBit((int) Math.max(FEWEST_SAMPLES, Math.min(SAMPLES, affordable)));
    }

    /** How many final samples are drawn for a target. */
    public static int finalCount(boolean listed) {
        return listed ? LISTED_SAMPLES : FINAL_SAMPLES;
    }

    /** The same with only a share of the samples and of the backward walks. */
    public CheckpointEvaluation thinned(double share) {
        int fewer = Math.min(count, Math.max(FEWEST_SAMPLES, (int) (share * count)));
        return new CheckpointEvaluation(task, target, sampler, findings, fewer, share, seed);
    }

    /** Makes this a run's last checkpoint, which also draws the final samples for as long as it may. */
    public CheckpointEvaluation asLast(BooleanSupplier hasTime) {
        fullest = new CheckpointEvaluation(
                task, target, sampler, findings, finalCount(target.listed()), Seeds.derive(seed, "final"));
        fullest.mayDrawMore = hasTime;
        fullest.start = this;
        return this;
    }

    /** The final samples at the last checkpoint, and otherwise this. */
    public CheckpointEvaluation fullest() {
        return fullest;
    }

    boolean isFinal() {
        return mayDrawMore != null;
    }

    @Override
    public Optional<Model> model() {
        return sampler.asModel();
    }

    @Override
    public List<Found> best() {
        return findings.best();
    }

    Discoveries.Findings findings() {
        return findings;
    }

    Task task() {
        return task;
    }

    Target target() {
        return target;
    }

    public Sampler sampler() {
        return sampler;
    }

    Samples drawn() {
        if (drawn == null) {
            int wanted = Math.min(count, sampler.mostDraws());
            Samples all = new Samples(task, target, sampler, wanted, isFinal());
            boolean inParts = isFinal() && sampler.mostDraws() == Integer.MAX_VALUE && sampler.chainCount() == 0;
            int asked = wanted;
            if (inParts) {
                CheckpointEvaluation first = requireNonNull(start);
                asked = first.count;
                first.drawn().replayInto(all);
            } else {
                sampler.draw(asked, seed, all);
            }
            // Rollouts give the ratios. Past those, a model's enumerated distribution gives the same draws far sooner.
            Optional<Model> listed = model().filter(model -> wanted > FINAL_SAMPLES);
            Optional<StateGraph> graph = listed.flatMap(model -> StateGraph.of(task));
            int direct = graph.isPresent() ? FINAL_SAMPLES : wanted;
            while (asked < direct && requireNonNull(mayDrawMore).getAsBoolean()) {
                int part = Math.min(direct - asked, Math.min(3 * asked, MOST_AT_A_TIME));
                sampler.draw(part, Seeds.derive(seed, "after " + asked), all);
                asked += part;
            }
            if (graph.isPresent() && asked == direct) {
                graph.get()
                        .sample(listed.orElseThrow(), wanted - asked, Seeds.derive(seed, "listed"), all::acceptListed);
            }
            drawn = all.finished();
        }
        return drawn;
    }

    @Override
    public List<State> samples() {
        if (samples == null) {
            samples = Collections.unmodifiableList(drawn().unweighted(Seeds.derive(seed, "resampling")));
        }
        return samples;
    }

    /** log R + log p_B - log p_F of the first rollouts; empty for a sampler that gives no ratios. */
    public double[] logWeights() {
        if (logWeights == null) {
            List<Double> ratios = task.hasCostlyReward() ? List.of() : drawn().logRatios();
            double[] logRewards =
                    Scoring.logRewards(task, drawn().kept().subList(0, Math.min(WEIGHTED, ratios.size())));
            logWeights = IntStream.range(0, logRewards.length)
                    .mapToDouble(i -> logRewards[i] - ratios.get(i))
                    .toArray();
        }
        return logWeights;
    }

    /** The same along backward walks from the target's own samples. */
    double[] backwardLogWeights() {
        List<Found> draws = target.draws().stream()
                .limit((long) (effort * MOST_BACKWARD_WALKS))
                .toList();
        double[] ratios = model().filter(model -> !draws.isEmpty())
                .map(model -> model.backwardLogRatios(
                        draws.stream().map(Found::object).toList(), Seeds.derive(seed, "backward")))
                .orElse(new double[0]);
        return IntStream.range(0, ratios.length)
                .mapToDouble(i -> draws.get(i).logReward() - ratios[i])
                .toArray();
    }

    /** The sampler's own estimate, or else that of importance sampling. */
    OptionalDouble estimatedLogZ() {
        OptionalDouble own = sampler.estimatedLogZ();
        if (own.isPresent() && !Double.isFinite(own.getAsDouble())) {
            throw new SamplerException(
                    "Its sampler gave " + own.getAsDouble() + " as its estimate of log Z. That must be finite.");
        }
        return own.isPresent() || logWeights().length == 0 ? own : OptionalDouble.of(LogSpace.mean(logWeights()));
    }

    /** The distance of each sampled marginal from the target's; empty if those are not known. */
    DoubleStream marginalErrors() {
        List<Double> exact = target.marginals();
        double[] sampled = exact.isEmpty() ? new double[0] : drawn().marginals().values();
        return IntStream.range(0, sampled.length).mapToDouble(i -> Math.abs(sampled[i] - exact.get(i)));
    }
}
