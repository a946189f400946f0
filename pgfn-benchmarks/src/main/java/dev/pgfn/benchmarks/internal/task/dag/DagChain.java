package dev.pgfn.benchmarks.internal.task.dag;

import dev.pgfn.benchmarks.internal.metric.TemperedChain;
import dev.pgfn.core.task.State;
import org.apache.commons.rng.UniformRandomProvider;

/** A Metropolis chain that picks two nodes, and proposes one of the two other ways to join them or not. */
final class DagChain implements TemperedChain {
    private final BgeScore score;
    private final long[] parents;
    private double logReward;

    DagChain(BgeScore score) {
        this.score = score;
        parents = new long[score.nodes()];
    }

    @Override
    public void start(State object) {
        System.arraycopy(((DagState) object).parents(), 0, parents, 0, parents.length);
        logReward = score.total(parents);
    }

    @Override
    public void copyFrom(TemperedChain other) {
        System.arraycopy(((DagChain) other).parents, 0, parents, 0, parents.length);
        logReward = other.logReward();
    }

    @Override
    public void move(int times, double beta, UniformRandomProvider random) {
        for (int move = 0; move < times; move++) {
            int from = random.nextInt(parents.length);
            int to = (from + 1 + random.nextInt(parents.length - 1)) % parents.length;
            long oldOfFrom = parents[from];
            long oldOfTo = parents[to];
            // The edge is removed if it is there, and otherwise added in place of its reverse.
            parents[to] ^= 1L << from;
            parents[from] &= ~(1L << to);
            boolean acyclic = parents[to] == (oldOfTo & ~(1L << from)) || !isAncestor(to, from);
            double change = !acyclic
                    ? 0
                    : score.local(to, parents[to])
                            - score.local(to, oldOfTo)
                            + (parents[from] == oldOfFrom
                                    ? 0
                                    : score.local(from, parents[from]) - score.local(from, oldOfFrom));
            if (acyclic && TemperedChain.accepts(beta * change, random)) {
                logReward += change;
            } else {
                parents[from] = oldOfFrom;
                parents[to] = oldOfTo;
            }
        }
    }

    private boolean isAncestor(int candidate, int node) {
        long found = parents[node];
        for (long visited = 0; visited != found && (found >>> candidate & 1) == 0; ) {
            long next = Long.lowestOneBit(found & ~visited);
            visited |= next;
            found |= parents[Long.numberOfTrailingZeros(next)];
        }
        return (found >>> candidate & 1) != 0;
    }

    @Override
    public double logReward() {
        return logReward;
    }

    @Override
    public State object() {
        State graph = new DagState(score);
        for (int to = 0; to < parents.length; to++) {
            for (long rest = parents[to]; rest != 0; rest &= rest - 1) {
                graph.apply(Long.numberOfTrailingZeros(rest) * parents.length + to);
            }
        }
        graph.apply(DagState.STOP);
        return graph;
    }
}
