package dev.pgfn.benchmarks.internal.reference;

import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.TemperedChain;
import dev.pgfn.core.internal.random.UniformMove;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import org.apache.commons.rng.UniformRandomProvider;

/** A Metropolis-Hastings chain for any task, by its own actions. */
final class GeneralChain implements TemperedChain {
    private static final int ONE_DEEP_MOVE_IN = 16;
    private static final int ONE_SWAP_IN = 4;

    private final Task task;
    private final UniformMove backAndForth;
    private State current;
    private State candidate;
    private double logReward;

    GeneralChain(Task task) {
        this.task = task;
        backAndForth = new UniformMove(task);
        current = task.initialState();
        candidate = task.initialState();
    }

    @Override
    public void start(State object) {
        current.copyFrom(object);
        logReward = Scoring.logReward(task, current);
    }

    @Override
    public void copyFrom(TemperedChain other) {
        current.copyFrom(other.object());
        logReward = other.logReward();
    }

    @Override
    public void move(int times, double beta, UniformRandomProvider random) {
        for (int move = 0; move < times; move++) {
            candidate.copyFrom(current);
            double logRatio = 0;
            if (!(task instanceof SequenceTask sequences)) {
                logRatio = backAndForth.propose(candidate, depth(random), random);
            } else if (!changeValues(sequences.alphabet(), random)) {
                continue;
            }
            double proposed = Scoring.logReward(task, candidate);
            if (TemperedChain.accepts(beta * (proposed - logReward) + logRatio, random)) {
                State free = current;
                current = candidate;
                candidate = free;
                logReward = proposed;
            }
        }
    }

    /** Mostly shallow, but now and then of any depth, so that every object can be reached. */
    private int depth(UniformRandomProvider random) {
        return random.nextInt(ONE_DEEP_MOVE_IN) == 0
                ? 1 + random.nextInt(task.horizon())
                : Math.min(task.horizon(), 1 + Long.numberOfTrailingZeros(random.nextLong()));
    }

    /** Changes one position or swaps two, and says whether the sequence now differs. */
    private boolean changeValues(int alphabet, UniformRandomProvider random) {
        int position = random.nextInt(task.horizon());
        int value = candidate.undo(position) % alphabet;
        if (task.horizon() == 1 || random.nextInt(ONE_SWAP_IN) > 0) {
            candidate.apply(position * alphabet + (value + 1 + random.nextInt(alphabet - 1)) % alphabet);
            return true;
        }
        int other = candidate.undo(random.nextInt(task.horizon() - 1));
        candidate.apply(position * alphabet + other % alphabet);
        candidate.apply(other - other % alphabet + value);
        return other % alphabet != value;
    }

    @Override
    public double logReward() {
        return logReward;
    }

    @Override
    public State object() {
        return current;
    }
}
