package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.method.Draws;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What is kept of one sampler's draws at a checkpoint. All entrants come this way, and what they give is checked here. */
final class Samples implements Sampler.Sink {
    private final Task task;
    private final int wanted;
    private final int chains;
    private final int stride;
    private final MarginalEstimates marginals;
    private final MarginalEstimates corrected;
    private final int mostCorrected;
    private final Optional<ObjectShares> shares;
    private final Bits legal;
    private final List<State> kept = new ArrayList<>();
    private final List<Double> keptLogWeights = new ArrayList<>();
    private final List<Double> keptLogRatios = new ArrayList<>();
    private int count;
    private boolean hasRatios;
    private double largestLogWeight = Double.NEGATIVE_INFINITY;

    /** The final samples also count each distinct object of a listed target, and weigh the first draws by importance. */
    Samples(Task task, Target target, Sampler sampler, int wanted, boolean isFinal) {
        this.task = task;
        this.wanted = wanted;
        chains = Math.max(1, sampler.chainCount());
        stride = sampler.mostDraws() == Integer.MAX_VALUE && sampler.chainCount() == 0
                ? 1
                : Math.max(1, wanted / CheckpointEvaluation.SAMPLES);
        marginals = new MarginalEstimates(target.components(), sampler.chainCount(), wanted);
        mostCorrected = isFinal && !BenchmarkTask.of(task).isRemote() && !task.hasCostlyReward()
                ? Math.min(wanted, CheckpointEvaluation.FINAL_SAMPLES)
                : 0;
        corrected = new MarginalEstimates(target.components(), sampler.chainCount(), mostCorrected);
        shares = isFinal && target.listed()
                ? Optional.of(new ObjectShares(task, target.logZ().orElseThrow()))
                : Optional.empty();
        legal = new Bits(task.actionCount());
    }

    @Override
    public void accept(State object, double logWeight, double logRatio) {
        if (count == wanted) {
            return;
        }
        hasRatios = count == 0 ? !Double.isNaN(logRatio) : hasRatios;
        check(object, logWeight, logRatio);
        if (logWeight > largestLogWeight) {
            double factor = Math.exp(largestLogWeight - logWeight);
            shares.ifPresent(all -> all.scale(factor));
            largestLogWeight = logWeight;
        }
        marginals.add(object, logWeight);
        shares.ifPresent(all ->
                all.add(object, logWeight == Double.NEGATIVE_INFINITY ? 0 : Math.exp(logWeight - largestLogWeight)));
        if (hasRatios && count < mostCorrected) {
            corrected.add(object, Scoring.logReward(task, object) - logRatio);
        }
        if (count++ / chains % stride == 0 && kept.size() < CheckpointEvaluation.SAMPLES) {
            kept.add(task.copyOf(object));
            keptLogWeights.add(logWeight);
            keptLogRatios.add(logRatio);
        }
    }

    /** Hands the draws that were kept to another sink, as they came. */
    void replayInto(Sampler.Sink sink) {
        for (int i = 0; i < kept.size(); i++) {
            sink.accept(kept.get(i), keptLogWeights.get(i), keptLogRatios.get(i));
        }
    }

    /** One more of a model's draws, after all those that are kept or corrected. */
    void acceptListed(State object) {
        marginals.add(object, 0);
        shares.ifPresent(all -> all.add(object, 1));
        count++;
    }

    private void check(State object, double logWeight, double logRatio) {
        if (!(logWeight < Double.POSITIVE_INFINITY)) {
            throw new SamplerException(
                    "Its sampler gave a draw the log weight " + logWeight + ". A weight must be finite.");
        }
        if (hasRatios ? !Double.isFinite(logRatio) : !Double.isNaN(logRatio)) {
            throw new SamplerException("Its sampler gave " + (hasRatios ? logRatio : Double.NaN)
                    + " as a draw's log p_F - log p_B. It must give a finite one for every draw, or none at all.");
        }
        if (count < CheckpointEvaluation.SAMPLES) {
            legal.clear();
            object.legalActions(legal);
            if (legal.count() > 0) {
                throw new SamplerException("Its sampler gave the unfinished state " + task.featuresOf(object)
                        + ". Every draw must be a finished object.");
            }
        }
    }

    /** Throws unless there is something to score. */
    Samples finished() {
        if (largestLogWeight == Double.NEGATIVE_INFINITY) {
            throw new SamplerException("Its sampler gave no draw" + (count > 0 ? " with a weight above 0." : "."));
        }
        return this;
    }

    int count() {
        return count;
    }

    MarginalEstimates marginals() {
        return marginals;
    }

    /** The marginals under the importance weights, where those were worked out. */
    Optional<MarginalEstimates> corrected() {
        return Optional.of(corrected).filter(all -> hasRatios && mostCorrected > 0);
    }

    Optional<ObjectShares> shares() {
        return shares;
    }

    /** Some of the draws as they came. */
    List<State> kept() {
        return kept;
    }

    /** Those of {@link #kept()}; empty if the sampler gives none. */
    List<Double> logRatios() {
        return hasRatios ? keptLogRatios : List.of();
    }

    /** As many draws that count alike. */
    List<State> unweighted(long seed) {
        if (keptLogWeights.stream().distinct().count() == 1) {
            return kept;
        }
        List<State> resampled = new ArrayList<>();
        Draws.of(kept)
                .withLogWeights(
                        keptLogWeights.stream().mapToDouble(Double::doubleValue).toArray())
                .sample(kept.size(), seed, resampled::add);
        return resampled;
    }
}
