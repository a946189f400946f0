package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.benchmarks.internal.metric.Components;
import dev.pgfn.benchmarks.internal.task.NameList;
import dev.pgfn.core.task.State;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** The splits of an unrooted tree: the ways in which its inner edges divide the taxa. */
final class Splits {
    private static final int MOST_TAXA_LISTED_WHOLE = 8;
    private static final double LEAST_LISTED_SHARE = 0.01;

    private Splits() {}

    /** All splits of a few taxa. Of more, those in 1% of the draws, or else as many of the commonest as a tree has. */
    static Components near(List<State> draws, List<String> taxa) {
        int count = taxa.size();
        List<BitSet> listed;
        if (count <= MOST_TAXA_LISTED_WHOLE) {
            listed = LongStream.range(0, 1 << (count - 1))
                    .mapToObj(bits -> BitSet.valueOf(new long[] {bits << 1}))
                    .filter(side -> isInner(side, count))
                    .toList();
        } else {
            Map<BitSet, Integer> seen = new LinkedHashMap<>();
            draws.forEach(tree -> of(tree, count).forEach(side -> seen.merge(side, 1, Integer::sum)));
            long common = seen.values().stream()
                    .filter(times -> times >= LEAST_LISTED_SHARE * draws.size())
                    .count();
            listed = seen.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                    .limit(Math.max(common, count - 3))
                    .map(Map.Entry::getKey)
                    .toList();
        }
        Map<BitSet, Integer> places = new HashMap<>();
        listed.forEach(side -> places.put(side, places.size()));
        NameList names = new NameList(taxa);
        return new Components(
                listed.stream()
                        .map(side -> names.write((2 * side.cardinality() <= count ? side : otherSide(side, count))
                                .stream().toArray()))
                        .toList(),
                tree -> of(tree, count).stream()
                        .mapToInt(side -> places.getOrDefault(side, -1))
                        .filter(place -> place >= 0)
                        .toArray());
    }

    /** Each as the side that lacks the first taxon. The root's two edges are one split. */
    private static Set<BitSet> of(State tree, int taxa) {
        Set<BitSet> sides = new LinkedHashSet<>();
        ((Forest) tree)
                .fold(
                        taxon -> {
                            BitSet leaf = new BitSet(taxa);
                            leaf.set(taxon);
                            return leaf;
                        },
                        (left, right) -> {
                            left.or(right);
                            sides.add(left.get(0) ? otherSide(left, taxa) : (BitSet) left.clone());
                            return left;
                        });
        sides.removeIf(side -> !isInner(side, taxa));
        return sides;
    }

    private static boolean isInner(BitSet side, int taxa) {
        return side.cardinality() >= 2 && side.cardinality() <= taxa - 2;
    }

    private static BitSet otherSide(BitSet side, int taxa) {
        BitSet other = (BitSet) side.clone();
        other.flip(0, taxa);
        return other;
    }
}
