package dev.pgfn.benchmarks.internal.task.dag;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** How edge probabilities, listed as {@link DagTask#components()} lists edges, compare with a known graph. */
record GraphComparison(boolean[] known, int nodes) {
    /** The expected number of pairs of nodes that are joined otherwise than in the known graph; a reversal counts once. */
    double expectedHammingDistance(double[] probabilities) {
        double distance = 0;
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b < a; b++) {
                int one = DagTask.component(a, b, nodes);
                int other = DagTask.component(b, a, nodes);
                distance += known[one]
                        ? 1 - probabilities[one]
                        : known[other] ? 1 - probabilities[other] : probabilities[one] + probabilities[other];
            }
        }
        return distance;
    }

    /** The chance that a known edge is likelier than another ordered pair, ties counting half. NaN with no known edge. */
    double areaUnderRoc(double[] probabilities) {
        double[] ranks = new NaturalRanking().rank(probabilities);
        DoubleSummaryStatistics edges = IntStream.range(0, known.length)
                .filter(i -> known[i])
                .mapToDouble(i -> ranks[i])
                .summaryStatistics();
        double count = (double) edges.getCount();
        return (edges.getSum() - count * (count + 1) / 2) / count / (known.length - count);
    }
}
