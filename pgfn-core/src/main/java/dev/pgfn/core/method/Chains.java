package dev.pgfn.core.method;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import org.jspecify.annotations.Nullable;

/**
 * Markov chains over finished objects. A move goes some steps back by p_B and forward again by a policy, or uniformly
 * if there is none; the caller decides which candidates to move to.
 */
public final class Chains {
    private final Training training;
    private final int size;
    private final int steps;
    private final @Nullable Choices choices;
    private final Bits legal;
    private final State[] current;
    private final State[] junctions;
    private final State[] candidates;
    private final int[][] oldEndings;
    private final int[][] newEndings;
    private final double[] logRewards;
    private final double[] candidateLogRewards;
    private final double[] logRatios;

    /** Makes {@code size} chains whose moves are {@code steps} deep. Each must be given a start. */
    public Chains(Training training, @Nullable Policy policy, int size, int steps) {
        this.training = training;
        this.size = size;
        this.steps = steps;
        choices = policy == null ? null : policy.newChoices(size);
        legal = new Bits(training.task().actionCount());
        current = training.newStates(size);
        junctions = training.newStates(size);
        candidates = training.newStates(size);
        oldEndings = new int[size][steps];
        newEndings = new int[size][steps];
        logRewards = new double[size];
        candidateLogRewards = new double[size];
        logRatios = new double[size];
    }

    /** Puts a chain at an object. */
    public void start(int i, State object, double logReward) {
        current[i].copyFrom(object);
        logRewards[i] = logReward;
    }

    /** Puts the chains at these objects, and asks for their rewards. */
    public void start(State[] objects) {
        for (int i = 0; i < size; i++) {
            current[i].copyFrom(objects[i]);
        }
        training.logRewards(current, size, logRewards);
    }

    /**
     * Makes a candidate for every chain, and asks for its reward.
     *
     * @param scoreOldPath whether to evaluate the policy along the way back too, which {@link #passesMetropolis} needs
     */
    public void propose(boolean scoreOldPath) {
        for (int i = 0; i < size; i++) {
            logRatios[i] = 0;
            candidates[i].copyFrom(current[i]);
            for (int t = steps - 1; t >= 0; t--) {
                oldEndings[i][t] = training.stepBack(candidates[i]);
            }
            junctions[i].copyFrom(candidates[i]);
        }
        if (scoreOldPath) {
            goForward(oldEndings, false);
            for (int i = 0; i < size; i++) {
                candidates[i].copyFrom(junctions[i]);
            }
        }
        goForward(newEndings, true);
        training.logRewards(candidates, size, candidateLogRewards);
    }

    /** Adds log p_F - log p_B of the old path to the ratio, or draws a new path and takes that of it away. */
    private void goForward(int[][] endings, boolean draw) {
        for (int t = 0; t < steps; t++) {
            if (choices != null) {
                choices.evaluate(candidates, size);
            }
            for (int i = 0; i < size; i++) {
                double logForward =
                        choices == null ? pickUniformly(i, endings[i], t, draw) : pick(choices, i, endings[i], t, draw);
                candidates[i].apply(endings[i][t]);
                logRatios[i] += (draw ? -1 : 1) * (logForward + Math.log(candidates[i].parentCount()));
            }
        }
    }

    private static double pick(Choices from, int i, int[] ending, int t, boolean draw) {
        if (draw) {
            ending[t] = from.draw(i, 0);
        } else {
            from.choose(i, ending[t]);
        }
        return from.logProbability(i);
    }

    private double pickUniformly(int i, int[] ending, int t, boolean draw) {
        legal.clear();
        candidates[i].legalActions(legal);
        int count = legal.count();
        if (draw) {
            ending[t] = legal.select(training.random().nextInt(count));
        }
        return -Math.log(count);
    }

    /** Draws the Metropolis-Hastings decision, under which the chain keeps the target whatever the policy. */
    public boolean passesMetropolis(int i) {
        double logAcceptance = candidateLogRewards[i] - logRewards[i] + logRatios[i];
        return logAcceptance >= 0 || training.random().nextDouble() < Math.exp(logAcceptance);
    }

    /** Moves a chain to its candidate. */
    public void accept(int i) {
        start(i, candidates[i], candidateLogRewards[i]);
    }

    /** Where a chain is. The state changes when it moves. */
    public State current(int i) {
        return current[i];
    }

    public double logReward(int i) {
        return logRewards[i];
    }

    /** The latest candidate. The state is reused by the next. */
    public State candidate(int i) {
        return candidates[i];
    }

    public double candidateLogReward(int i) {
        return candidateLogRewards[i];
    }

    /** Puts the way to a chain's candidate, completed back to the initial state by p_B, into a batch. */
    public void traceCandidate(int i, Trajectories into, int place) {
        into.walkBack(place, junctions[i], newEndings[i], candidateLogRewards[i]);
    }
}
