package dev.pgfn.benchmarks.internal.task.dag;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.ReversibleState;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A directed acyclic graph. Action {@code from * nodes + to} adds an edge, and action 0, which would be a loop, stops. */
final class DagState implements ReversibleState {
    static final int STOP = 0;

    private final BgeScore score;
    private final int nodes;
    private final long[] parents;
    private final long[] children;
    // Each node's ancestors and itself. Taking an edge away makes them stale, and walks back seldom need them.
    private final long[] ancestors;
    private boolean ancestorsAreStale = true;
    private int edges;
    private boolean stopped;
    private @Nullable EdgeGains gains;

    DagState(BgeScore score) {
        this.score = score;
        nodes = score.nodes();
        parents = new long[nodes];
        children = new long[nodes];
        ancestors = new long[nodes];
    }

    /** For each node, its parents as bits. */
    long[] parents() {
        return parents;
    }

    int edges() {
        return edges;
    }

    EdgeGains gains() {
        if (gains == null) {
            gains = new EdgeGains(score);
        }
        return gains;
    }

    @Override
    public void copyFrom(State other) {
        DagState source = (DagState) other;
        System.arraycopy(source.parents, 0, parents, 0, nodes);
        System.arraycopy(source.children, 0, children, 0, nodes);
        System.arraycopy(source.ancestors, 0, ancestors, 0, nodes);
        ancestorsAreStale = source.ancestorsAreStale;
        edges = source.edges;
        stopped = source.stopped;
    }

    @Override
    public void features(Bits into) {
        markEdges(into);
        if (stopped) {
            into.set(STOP);
        }
    }

    private void markEdges(Bits into) {
        for (int from = 0; from < nodes; from++) {
            into.setMask(from * nodes, children[from]);
        }
    }

    /** Whether a path leads from one node to another, or they are the same. */
    boolean reaches(int from, int to) {
        return (ancestors()[to] >>> from & 1) != 0;
    }

    private long[] ancestors() {
        if (ancestorsAreStale) {
            Arrays.fill(ancestors, 0);
            for (int node = 0; node < nodes; node++) {
                findAncestors(node);
            }
            ancestorsAreStale = false;
        }
        return ancestors;
    }

    private long findAncestors(int node) {
        if (ancestors[node] == 0) {
            long found = 1L << node;
            for (long rest = parents[node]; rest != 0; rest &= ~found) {
                found |= findAncestors(Long.numberOfTrailingZeros(rest));
            }
            ancestors[node] = found;
        }
        return ancestors[node];
    }

    @Override
    public void legalActions(Bits into) {
        if (!stopped) {
            into.set(STOP);
            long all = -1L >>> (Long.SIZE - nodes);
            for (int from = 0; from < nodes; from++) {
                into.setMask(from * nodes, all & ~children[from] & ~ancestors()[from]);
            }
        }
    }

    @Override
    public void apply(int action) {
        if (action == STOP) {
            stopped = true;
            return;
        }
        int from = action / nodes;
        int to = action % nodes;
        toggle(from, to);
        edges++;
        for (int node = 0; node < nodes && !ancestorsAreStale; node++) {
            ancestors[node] |= ancestors[from] & -(ancestors[node] >>> to & 1);
        }
    }

    private void toggle(int from, int to) {
        parents[to] ^= 1L << from;
        children[from] ^= 1L << to;
    }

    @Override
    public int parentCount() {
        return stopped ? 1 : edges;
    }

    @Override
    public int undo(int parent) {
        int action = stopped ? STOP : edge(parent);
        undoAction(action);
        return action;
    }

    private int edge(int rank) {
        int from = 0;
        int left = rank;
        while (left >= Long.bitCount(children[from])) {
            left -= Long.bitCount(children[from++]);
        }
        long rest = children[from];
        for (; left > 0; left--) {
            rest &= rest - 1;
        }
        return from * nodes + Long.numberOfTrailingZeros(rest);
    }

    @Override
    public void parentActions(Bits into) {
        if (stopped) {
            into.set(STOP);
        } else {
            markEdges(into);
        }
    }

    @Override
    public void undoAction(int action) {
        if (action == STOP) {
            stopped = false;
        } else {
            toggle(action / nodes, action % nodes);
            edges--;
            ancestorsAreStale = true;
        }
    }

    @Override
    public double logReward() {
        return score.total(parents);
    }
}
