package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.task.State;
import org.apache.commons.rng.UniformRandomProvider;

/** A Markov chain over finished objects that leaves R^β invariant, for any β from 0 to 1. */
public interface TemperedChain {
    /** Goes to an object. */
    void start(State object);

    /** Goes to where another chain of the same task is. */
    void copyFrom(TemperedChain other);

    void move(int times, double beta, UniformRandomProvider random);

    /** The true log reward where the chain is. */
    double logReward();

    /** Where the chain is. The state may be reused by the next call. */
    State object();

    /** Draws the Metropolis-Hastings decision. */
    static boolean accepts(double logAcceptance, UniformRandomProvider random) {
        return logAcceptance >= 0 || random.nextDouble() < Math.exp(logAcceptance);
    }
}
