package dev.pgfn.benchmarks.internal.task.plain;

import dev.pgfn.benchmarks.internal.task.phylo.Newick;
import dev.pgfn.benchmarks.internal.task.phylo.alignment.Alignment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rewards' algorithms as textbooks give them. No run uses these. */
public final class PlainRewards {
    private PlainRewards() {}

    /** The Levenshtein distance, by the dynamic programme over two rows. */
    public static int editDistance(int[] a, int[] b) {
        int[] above = IntStream.rangeClosed(0, b.length).toArray();
        int[] row = new int[b.length + 1];
        for (int i = 0; i < a.length; i++) {
            row[0] = i + 1;
            for (int j = 0; j < b.length; j++) {
                row[j + 1] = Math.min(above[j] + (a[i] == b[j] ? 0 : 1), 1 + Math.min(above[j + 1], row[j]));
            }
            int[] free = above;
            above = row;
            row = free;
        }
        return above[b.length];
    }

    /** A rooted tree's joins, children first. Leaves are numbered by taxon, and the joins go on from there. */
    public static int[][] joins(Newick tree, List<String> taxa) {
        List<int[]> joins = new ArrayList<>();
        number(tree, taxa, joins);
        return joins.toArray(int[][]::new);
    }

    private static int number(Newick node, List<String> taxa, List<int[]> joins) {
        if (node.children().isEmpty()) {
            return taxa.indexOf(node.name());
        }
        joins.add(new int[] {
            number(node.children().get(0), taxa, joins), number(node.children().get(1), taxa, joins)
        });
        return taxa.size() + joins.size() - 1;
    }

    /** Fitch's score, site by site, with the gap as a fifth state. */
    public static int parsimony(Alignment alignment, int[][] joins) {
        byte[][] leaves = alignment.sites();
        int[] sets = new int[leaves.length + joins.length];
        int score = 0;
        for (int site = 0; site < alignment.siteCount(); site++) {
            for (int taxon = 0; taxon < leaves.length; taxon++) {
                sets[taxon] = leaves[taxon][site];
            }
            for (int join = 0; join < joins.length; join++) {
                int left = sets[joins[join][0]];
                int right = sets[joins[join][1]];
                sets[leaves.length + join] = (left & right) == 0 ? left | right : left & right;
                score += (left & right) == 0 ? 1 : 0;
            }
        }
        return score;
    }
}
