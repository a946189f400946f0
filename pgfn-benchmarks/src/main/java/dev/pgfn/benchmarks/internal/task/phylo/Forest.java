package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.ReversibleState;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rooted trees that together hold every taxon. A tree goes by its lowest taxon, and an action joins trees a and b, with
 * a below b. Each taxon is the b of at most one join, so that join's node is numbered taxa + b, however it was reached.
 *
 * <p>A node's Fitch sets are worked out when a score is asked for, and kept while the subtree under it stays the same.
 */
final class Forest implements ReversibleState {
    private static final int NONE = -1;

    private final Parsimony parsimony;
    private final double temperature;
    private final int taxa;

    // By taxon: the root of the tree that goes by it, or else the tree that it was joined to and that node's children.
    private final int[] root;
    private final int[] joinedTo;
    private final int[] left;
    private final int[] right;
    private final int[] treeOf;
    private int grownTrees;

    private final boolean[] scored;
    private long[] costs = {};
    private long[][] sets = {};
    private long nodesScored;
    private @Nullable JoinCosts joinCosts;

    Forest(Parsimony parsimony, int taxa, double temperature) {
        this.parsimony = parsimony;
        this.taxa = taxa;
        this.temperature = temperature;
        root = IntStream.range(0, taxa).toArray();
        joinedTo = new int[taxa];
        Arrays.fill(joinedTo, NONE);
        left = new int[taxa];
        right = new int[taxa];
        treeOf = new int[taxa];
        scored = new boolean[taxa];
    }

    static int pairs(int taxa) {
        return taxa * (taxa - 1) / 2;
    }

    /** The action that joins trees a and b, where a is below b. */
    static int pair(int a, int b) {
        return pairs(b) + a;
    }

    static int higherOf(int pair) {
        return (int) ((1 + Math.sqrt(1 + 8.0 * pair)) / 2);
    }

    static int featureCount(int taxa) {
        return 2 * pairs(taxa) + taxa * taxa;
    }

    @Override
    public void copyFrom(State other) {
        Forest source = (Forest) other;
        for (int tree = 0; tree < taxa; tree++) {
            if (source.root[tree] != NONE && sets.length > 0) {
                keepIfSame(source, source.root[tree]);
            }
        }
        System.arraycopy(source.root, 0, root, 0, taxa);
        System.arraycopy(source.joinedTo, 0, joinedTo, 0, taxa);
        System.arraycopy(source.left, 0, left, 0, taxa);
        System.arraycopy(source.right, 0, right, 0, taxa);
        grownTrees = source.grownTrees;
        if (joinCosts != null) {
            joinCosts.copyFrom(source.joinCosts);
        }
    }

    /** Whether the sets kept for a node are right for the source's subtree there; forgets them if not. */
    private boolean keepIfSame(Forest source, int node) {
        if (node < taxa) {
            return true;
        }
        int b = node - taxa;
        boolean leftSame = keepIfSame(source, source.left[b]);
        boolean rightSame = keepIfSame(source, source.right[b]);
        scored[b] &= leftSame
                && rightSame
                && joinedTo[b] != NONE
                && left[b] == source.left[b]
                && right[b] == source.right[b];
        return scored[b];
    }

    /** Which tree each taxon is in, and each node's left child. The latter alone tells all forests apart. */
    @Override
    public void features(Bits into) {
        for (int b = 0; b < taxa; b++) {
            treeOf[b] = joinedTo[b] == NONE ? b : treeOf[joinedTo[b]];
            if (joinedTo[b] != NONE) {
                into.set(pair(treeOf[b], b));
                into.set(
                        left[b] < taxa
                                ? pairs(taxa) + pair(left[b], b)
                                : 2 * pairs(taxa) + (left[b] - taxa) * taxa + b);
            }
        }
    }

    @Override
    public void legalActions(Bits into) {
        int trees = 0;
        for (int b = 0; b < taxa; b++) {
            if (root[b] != NONE) {
                for (int i = 0; i < trees; i++) {
                    into.set(pair(treeOf[i], b));
                }
                treeOf[trees++] = b;
            }
        }
    }

    @Override
    public void apply(int action) {
        int b = higherOf(action);
        int a = action - pairs(b);
        if (root[a] == NONE || root[b] == NONE) {
            throw new IllegalArgumentException("Taxa " + a + " and " + b + " do not both name a tree");
        }
        grownTrees += 1 - (root[a] >= taxa ? 1 : 0) - (root[b] >= taxa ? 1 : 0);
        left[b] = root[a];
        right[b] = root[b];
        joinedTo[b] = a;
        scored[b] = false;
        root[a] = taxa + b;
        root[b] = NONE;
        forgetCosts(a, b);
    }

    private void forgetCosts(int a, int b) {
        if (joinCosts != null) {
            joinCosts.forget(a);
            joinCosts.forget(b);
        }
    }

    @Override
    public int parentCount() {
        return grownTrees;
    }

    @Override
    public int undo(int parent) {
        int a = -1;
        for (int seen = 0; seen <= parent; ) {
            seen += root[++a] >= taxa ? 1 : 0;
        }
        int action = pair(a, root[a] - taxa);
        undoAction(action);
        return action;
    }

    @Override
    public void parentActions(Bits into) {
        for (int a = 0; a < taxa; a++) {
            if (root[a] >= taxa) {
                into.set(pair(a, root[a] - taxa));
            }
        }
    }

    @Override
    public void undoAction(int action) {
        int b = higherOf(action);
        int a = action - pairs(b);
        root[a] = left[b];
        root[b] = right[b];
        forgetCosts(a, b);
        joinedTo[b] = NONE;
        grownTrees += (root[a] >= taxa ? 1 : 0) + (root[b] >= taxa ? 1 : 0) - 1;
    }

    /** Of a forest, that of the changes within its trees. */
    @Override
    public double logReward() {
        long changes = 0;
        for (int tree = 0; tree < taxa; tree++) {
            changes += root[tree] == NONE ? 0 : scoreOfTree(tree);
        }
        return (0 - changes) / temperature;
    }

    private long scoreOfTree(int tree) {
        if (sets.length == 0) {
            costs = new long[taxa];
            sets = new long[taxa][];
            Arrays.setAll(sets, b -> parsimony.newSets());
        }
        return score(root[tree]);
    }

    long[] setsOfTree(int tree) {
        scoreOfTree(tree);
        return setsOf(root[tree]);
    }

    /** Writes the trees in rising order, and how many taxa each has. Returns their number. */
    int listTrees(int[] trees, int[] sizes) {
        int count = 0;
        for (int b = 0; b < taxa; b++) {
            if (joinedTo[b] == NONE) {
                trees[count] = b;
                sizes[count++] = 0;
            }
            treeOf[b] = joinedTo[b] == NONE ? count - 1 : treeOf[joinedTo[b]];
            sizes[treeOf[b]]++;
        }
        return count;
    }

    int joinsLeft() {
        int trees = 0;
        for (int node : root) {
            trees += node == NONE ? 0 : 1;
        }
        return trees - 1;
    }

    JoinCosts joinCosts(Supplier<JoinCosts> factory) {
        if (joinCosts == null) {
            joinCosts = factory.get();
        }
        return joinCosts;
    }

    private long score(int node) {
        if (node < taxa) {
            return 0;
        }
        int b = node - taxa;
        if (!scored[b]) {
            costs[b] = score(left[b]) + score(right[b]) + parsimony.join(setsOf(left[b]), setsOf(right[b]), sets[b]);
            scored[b] = true;
            nodesScored++;
        }
        return costs[b];
    }

    private long[] setsOf(int node) {
        return node < taxa ? parsimony.leaf(node) : sets[node - taxa];
    }

    /** How many nodes this forest has ever worked out. */
    long nodesScored() {
        return nodesScored;
    }

    /** Works up a finished tree from its leaves. */
    <T> T fold(IntFunction<T> leaf, BiFunction<T, T, T> join) {
        return fold(root[0], leaf, join);
    }

    private <T> T fold(int node, IntFunction<T> leaf, BiFunction<T, T, T> join) {
        return node < taxa
                ? leaf.apply(node)
                : join.apply(fold(left[node - taxa], leaf, join), fold(right[node - taxa], leaf, join));
    }

    /** A finished tree in Newick, with one spelling for each. */
    String newick(List<String> names) {
        StringBuilder text = new StringBuilder();
        write(root[0], names, text);
        return text.append(';').toString();
    }

    private void write(int node, List<String> names, StringBuilder text) {
        if (node < taxa) {
            text.append(Newick.quote(names.get(node)));
            return;
        }
        write(left[node - taxa], names, text.append('('));
        write(right[node - taxa], names, text.append(','));
        text.append(')');
    }
}
