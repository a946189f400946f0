package dev.pgfn.benchmarks.internal.task.ising;

import dev.pgfn.core.internal.Digest;
import java.util.Arrays;
import java.util.List;

/** Weighted edges between spins that are numbered from 0, and a weight on each spin for its field. */
record Graph(int spins, int[] from, int[] to, double[] weights, double[] fields, List<String> notes) {
    static final int MAX_SPINS = 100_000;

    /** Each site is joined to the next in its row and in its column, round the edges. */
    static Graph lattice(int rows, int columns) {
        int spins = rows * columns;
        int[] from = new int[2 * spins];
        int[] to = new int[2 * spins];
        for (int site = 0; site < spins; site++) {
            from[2 * site] = site;
            to[2 * site] = site - site % columns + (site + 1) % columns;
            from[2 * site + 1] = site;
            to[2 * site + 1] = (site + columns) % spins;
        }
        double[] weights = new double[2 * spins];
        Arrays.fill(weights, 1);
        return new Graph(spins, from, to, weights, Arrays.copyOf(weights, spins), List.of());
    }

    /** The weight of the edges whose ends have different values, each 0 or 1. */
    double cut(int[] values) {
        double cut = 0;
        for (int edge = 0; edge < weights.length; edge++) {
            cut += weights[edge] * (values[from[edge]] ^ values[to[edge]]);
        }
        return cut;
    }

    String digest(boolean isLattice) {
        Digest digest = new Digest().add(spins).add(weights);
        for (int edge = 0; edge < weights.length; edge++) {
            digest.add(Math.min(from[edge], to[edge])).add(Math.max(from[edge], to[edge]));
        }
        // A lattice's field is a setting, and its digest is that of its edges, as is that of a graph with no fields.
        return (Arrays.stream(fields).allMatch(field -> field == 0) || isLattice ? digest : digest.add(fields)).hex();
    }
}
