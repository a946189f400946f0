package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.benchmarks.internal.task.NameList;
import dev.pgfn.benchmarks.internal.task.phylo.alignment.Alignment;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** DNA that has evolved down a random tree, under Jukes and Cantor's model. */
final class SimulatedAlignment {
    private static final double CHANGE_ON_A_BRANCH = 0.05;

    private SimulatedAlignment() {}

    static Alignment of(int taxa, int sites, UniformRandomProvider random) {
        byte[] ancestor = new byte[sites];
        for (int site = 0; site < sites; site++) {
            ancestor[site] = (byte) (1 << random.nextInt(4));
        }
        List<byte[]> lineages = new ArrayList<>(List.of(ancestor));
        while (lineages.size() < taxa) {
            byte[] parent = lineages.remove(random.nextInt(lineages.size()));
            for (int child = 0; child < 2; child++) {
                // At a random place, so that the taxa's order says nothing of the tree.
                lineages.add(random.nextInt(lineages.size() + 1), mutate(parent, random));
            }
        }
        return new Alignment(NameList.numbered("t", taxa), lineages.toArray(byte[][]::new), List.of());
    }

    private static byte[] mutate(byte[] parent, UniformRandomProvider random) {
        byte[] child = parent.clone();
        for (int site = 0; site < child.length; site++) {
            if (random.nextDouble() < CHANGE_ON_A_BRANCH) {
                child[site] = (byte) (1 << ((Integer.numberOfTrailingZeros(parent[site]) + 1 + random.nextInt(3)) % 4));
            }
        }
        return child;
    }
}
