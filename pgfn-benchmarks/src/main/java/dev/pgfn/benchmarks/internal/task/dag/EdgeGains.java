package dev.pgfn.benchmarks.internal.task.dag;

import dev.pgfn.benchmarks.internal.task.Squash;
import dev.pgfn.core.task.Descriptions;
import java.util.Arrays;

/** What adding each edge to a graph would gain. A node's row is worked out again only when its parents have changed. */
final class EdgeGains {
    static final int DESCRIPTION_SIZE = 12;

    private final BgeScore score;
    // By the edge's target, then its source.
    private final double[][] gains;
    private final long[] parentsThen;

    EdgeGains(BgeScore score) {
        this.score = score;
        gains = new double[score.nodes()][score.nodes()];
        parentsThen = new long[score.nodes()];
        Arrays.fill(parentsThen, -1);
    }

    /** The first action is the stop, and the others are all the legal edges. */
    void describe(DagState graph, int[] actions, int count, Descriptions into) {
        long[] parents = graph.parents();
        int nodes = parents.length;
        for (int node = 0; node < nodes; node++) {
            if (parentsThen[node] != parents[node]) {
                score.gains(node, parents[node], gains[node]);
                parentsThen[node] = parents[node];
            }
        }
        double beta = into.inverseTemperature();
        double largest = -12;
        double wanted = 0;
        for (int place = 1; place < count; place++) {
            int from = actions[place] / nodes;
            int to = actions[place] - from * nodes;
            double gain = beta * gains[to][from];
            Squash.describeGain(gain, into, place, 0);
            into.set(place, 3, Squash.signedLog(gain - beta * gains[from][to]));
            into.set(place, 4, graph.reaches(from, to) ? 1 : 0);
            into.set(place, 5, Long.bitCount(parents[from]) / 2.0);
            into.set(place, 6, Long.bitCount(parents[to]) / 2.0);
            into.set(place, 7, Squash.signedLog(beta * score.gainAlone(from, to)) / 2);
            into.set(place, 8, Squash.signedLog(beta * score.gainBesideAll(from, to)) / 2);
            for (int number = 9; number < DESCRIPTION_SIZE; number++) {
                into.set(place, number, 0);
            }
            largest = gain > largest ? gain : largest;
            wanted += gain > -12 ? Squash.softplus(gain + 0.5) - Squash.softplus(gain - 0.5) : 0;
        }
        for (int number = 0; number < 9; number++) {
            into.set(0, number, 0);
        }
        into.set(0, 9, 1);
        into.set(0, 10, Squash.signedLog(largest));
        into.set(0, 11, Squash.signedLog(wanted));
    }
}
