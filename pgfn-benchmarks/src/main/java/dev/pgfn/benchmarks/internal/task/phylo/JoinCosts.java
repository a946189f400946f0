package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.benchmarks.internal.task.Squash;
import dev.pgfn.core.task.Descriptions;
import org.jspecify.annotations.Nullable;

/** What joining each pair of a forest's trees would cost. A join or a split changes only its own trees' rows. */
final class JoinCosts {
    static final int DESCRIPTION_SIZE = 10;

    /** The costs between the taxa themselves, and their mean, which is the data's own unit. */
    record OfLeaves(float[][] costs, double mean) {
        static OfLeaves of(Parsimony parsimony, int taxa) {
            float[][] costs = new float[taxa][taxa];
            double sum = 0;
            for (int b = 0; b < taxa; b++) {
                for (int a = 0; a < b; a++) {
                    costs[a][b] = costs[b][a] = (float) parsimony.cost(parsimony.leaf(a), parsimony.leaf(b));
                    sum += costs[a][b];
                }
            }
            return new OfLeaves(costs, sum > 0 ? sum / Forest.pairs(taxa) : 1);
        }
    }

    private final Parsimony parsimony;
    private final OfLeaves leaves;
    // By the taxon that a tree goes by.
    private final float[][] costs;
    private final boolean[] current;
    // By a tree's place among the forest's.
    private final int[] trees;
    private final int[] sizes;
    private final double[] means;
    private final double[] cheapest;
    private final double[] least;
    private int count;

    JoinCosts(Parsimony parsimony, OfLeaves leaves) {
        int taxa = leaves.costs().length;
        this.parsimony = parsimony;
        this.leaves = leaves;
        costs = new float[taxa][taxa];
        current = new boolean[taxa];
        trees = new int[taxa];
        sizes = new int[taxa];
        means = new double[taxa];
        cheapest = new double[taxa];
        least = new double[taxa];
    }

    void forget(int tree) {
        current[tree] = false;
    }

    void copyFrom(@Nullable JoinCosts source) {
        for (int tree = 0; tree < current.length; tree++) {
            current[tree] = source != null && source.current[tree];
            if (source != null && current[tree]) {
                System.arraycopy(source.costs[tree], 0, costs[tree], 0, current.length);
            }
        }
    }

    private void update(Forest forest) {
        count = forest.listTrees(trees, sizes);
        for (int i = 0; i < count; i++) {
            int a = trees[i];
            for (int j = 0; j < count && !current[a]; j++) {
                int b = trees[j];
                if (current[b]) {
                    costs[a][b] = costs[b][a] = sizes[i] + sizes[j] == 2
                            ? leaves.costs()[a][b]
                            : (float) parsimony.cost(forest.setsOfTree(a), forest.setsOfTree(b));
                }
            }
            current[a] = true;
        }
    }

    /** Neighbour joining's estimate of what the remaining joins will cost, which is exact for the last. */
    double remaining(Forest forest) {
        update(forest);
        double sum = 0;
        for (int j = 1; j < count; j++) {
            for (int i = 0; i < j; i++) {
                sum += costs[trees[j]][trees[i]];
            }
        }
        return sum / Math.max(1, count - 1);
    }

    /** Describes every join, in rising order of action. {@code perChange} is what one change costs in log reward. */
    void describe(Forest forest, double perChange, Descriptions into) {
        update(forest);
        for (int i = 0; i < count; i++) {
            float[] row = costs[trees[i]];
            float sum = 0;
            float lowest = Float.MAX_VALUE;
            for (int j = 0; j < count; j++) {
                float cost = row[trees[j]];
                sum += cost;
                lowest = j != i && cost < lowest ? cost : lowest;
            }
            means[i] = sum / Math.max(1.0, count - 2);
            cheapest[i] = lowest;
        }
        // Neighbour joining's criterion, at its least for each tree and for the whole forest.
        double leastOfAll = Double.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            float[] row = costs[trees[i]];
            double lowest = Double.MAX_VALUE;
            for (int j = 0; j < count; j++) {
                double criterion = row[trees[j]] - means[j];
                lowest = j != i && criterion < lowest ? criterion : lowest;
            }
            least[i] = lowest - means[i];
            leastOfAll = Math.min(leastOfAll, least[i]);
        }
        for (int j = 1; j < count; j++) {
            describeJoinsOf(j, leastOfAll, perChange, into);
        }
    }

    private void describeJoinsOf(int j, double leastOfAll, double perChange, Descriptions into) {
        float[] row = costs[trees[j]];
        double unit = 1 / leaves.mean();
        double share = 1.0 / current.length;
        for (int i = 0, place = Forest.pairs(j); i < j; i++, place++) {
            double cost = row[trees[i]];
            double criterion = cost - means[i] - means[j];
            double higherLeast = least[i] > least[j] ? least[i] : least[j];
            double higherCheapest = cheapest[i] > cheapest[j] ? cheapest[i] : cheapest[j];
            into.set(place, 0, cost * unit);
            into.set(place, 1, 4 * unit * (criterion - leastOfAll));
            into.set(place, 2, Squash.signedLog(perChange * (criterion - leastOfAll)));
            into.set(place, 3, Squash.signedLog(perChange * (criterion - higherLeast)));
            into.set(place, 4, Squash.signedLog(perChange * (criterion - least[i] - least[j] + higherLeast)));
            into.set(place, 5, 4 * unit * (cost - higherCheapest));
            into.set(place, 6, 4 * unit * (cost - cheapest[i] - cheapest[j] + higherCheapest));
            into.set(place, 7, (sizes[i] == 1 ? 1 : 0) + (sizes[j] == 1 ? 1 : 0));
            into.set(place, 8, (sizes[i] + sizes[j]) * share);
            into.set(place, 9, count * share);
        }
    }
}
