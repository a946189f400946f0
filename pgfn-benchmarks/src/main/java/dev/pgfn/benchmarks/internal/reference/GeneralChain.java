package dev.pgfn.benchmarks.internal.reference;

import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.TemperedChain;
import dev.pgfn.core.internal.random.MoveShape;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import org.apache.commons.rng.UniformRandomProvider;

/** A Metropolis-Hastings chain for any task, which goes back and forward by the task's own actions. */
final class GeneralChain implements TemperedChain {
    private static final int ONE_DEEP_MOVE_IN = 64;

    private final Task task;
    private final MoveShape shallow;
    private final MoveShape deep;
    private State current;
    private State candidate;
    private double logReward;

    GeneralChain(Task task) {
        this.task = task;
        shallow = new MoveShape(task, 1);
        deep = new MoveShape(task, Math.min(8, task.horizon()));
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
            double logRatio = propose(random);
            double proposed = Scoring.logReward(task, candidate);
            if (TemperedChain.accepts(beta * (proposed - logReward) + logRatio, random)) {
                State free = current;
                current = candidate;
                candidate = free;
                logReward = proposed;
            }
        }
    }

    /** Mostly shallow, but now and then deep, so that every object can be reached. Returns the log Hastings ratio. */
    private double propose(UniformRandomProvider random) {
        boolean isDeep = random.nextInt(ONE_DEEP_MOVE_IN) == 0;
        boolean stops = task.stopAction() != Task.NO_STOP;
        MoveShape shape = isDeep ? deep : shallow;
        int depth = stops
                ? shape.drawDepth(random)
                : isDeep ? 1 + random.nextInt(task.horizon()) : 1 + Long.numberOfTrailingZeros(random.nextLong());
        double logRatio = 0;
        int back = 0;
        for (; back < depth && candidate.parentCount() > 0; back++) {
            int parents = candidate.parentCount();
            int action = candidate.undo(random.nextInt(parents));
            shape.lookAt(candidate);
            logRatio += Math.log(parents * shape.probability(action));
        }
        int forward = 0;
        for (boolean finished = false; !finished; shape.lookAt(candidate)) {
            int action = shape.drawAction(random);
            candidate.apply(action);
            logRatio -= Math.log(candidate.parentCount() * shape.probability(action));
            finished = ++forward == (stops ? task.horizon() : back) || action == task.stopAction();
        }
        return logRatio + shape.logDepthRatio(back, forward);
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
