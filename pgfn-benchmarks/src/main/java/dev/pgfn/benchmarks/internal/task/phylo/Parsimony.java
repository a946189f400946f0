package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.benchmarks.internal.task.phylo.alignment.Alignment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Fitch's rule on 64 distinct site patterns at a time. A node's sets are five planes of bits, one for each state. */
final class Parsimony {
    private static final int STATES = 5;

    private final long[][] leaves;

    // For each word of patterns, the binary digits of how often each occurs. Few words need more than one.
    private final long[][] weightDigits;

    Parsimony(Alignment alignment, boolean gapsAreMissing) {
        List<Map.Entry<String, Integer>> patterns = patterns(alignment, gapsAreMissing);
        int words = (patterns.size() + Long.SIZE - 1) / Long.SIZE;
        leaves = new long[alignment.taxa().size()][words * STATES];
        weightDigits = new long[words][];
        Arrays.setAll(
                weightDigits,
                word -> new long
                        [Integer.SIZE
                                - Integer.numberOfLeadingZeros(
                                        patterns.get(word * Long.SIZE).getValue())]);
        for (int p = 0; p < patterns.size(); p++) {
            int word = p / Long.SIZE;
            for (int digit = 0; digit < weightDigits[word].length; digit++) {
                weightDigits[word][digit] |= ((patterns.get(p).getValue() >> digit) & 1L) << p;
            }
            String column = patterns.get(p).getKey();
            for (int taxon = 0; taxon < leaves.length; taxon++) {
                for (int state = 0; state < STATES; state++) {
                    leaves[taxon][word * STATES + state] |= ((column.charAt(taxon) >> state) & 1L) << p;
                }
            }
        }
    }

    /** The distinct columns, commonest first, without those that cost nothing on any tree. */
    private static List<Map.Entry<String, Integer>> patterns(Alignment alignment, boolean gapsAreMissing) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        char[] column = new char[alignment.taxa().size()];
        for (int site = 0; site < alignment.siteCount(); site++) {
            int shared = -1;
            for (int taxon = 0; taxon < column.length; taxon++) {
                int states = alignment.sites()[taxon][site];
                column[taxon] = (char) (gapsAreMissing && (states & Alignment.GAP) != 0 ? Alignment.ANY_BASE : states);
                shared &= column[taxon];
            }
            if (shared == 0) {
                counts.merge(new String(column), 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList();
    }

    long[] leaf(int taxon) {
        return leaves[taxon];
    }

    long[] newSets() {
        return new long[leaves[0].length];
    }

    /** Writes the parent's sets, and returns the number of sites at which its children's do not meet. */
    long join(long[] left, long[] right, long[] parent) {
        long cost = 0;
        for (int word = 0, at = 0; word < weightDigits.length; word++, at += STATES) {
            long meet = 0;
            for (int state = 0; state < STATES; state++) {
                meet |= left[at + state] & right[at + state];
            }
            for (int state = 0; state < STATES; state++) {
                long a = left[at + state];
                long b = right[at + state];
                parent[at + state] = (a & b) | (~meet & (a | b));
            }
            long[] digits = weightDigits[word];
            for (int digit = 0; digit < digits.length; digit++) {
                cost += (long) Long.bitCount(~meet & digits[digit]) << digit;
            }
        }
        return cost;
    }

    /** The same number, without the parent's sets. */
    long cost(long[] left, long[] right) {
        long cost = 0;
        for (int word = 0, at = 0; word < weightDigits.length; word++, at += STATES) {
            long apart = ~((left[at] & right[at])
                    | (left[at + 1] & right[at + 1])
                    | (left[at + 2] & right[at + 2])
                    | (left[at + 3] & right[at + 3])
                    | (left[at + 4] & right[at + 4]));
            long[] digits = weightDigits[word];
            for (int digit = 0; digit < digits.length; digit++) {
                cost += (long) Long.bitCount(apart & digits[digit]) << digit;
            }
        }
        return cost;
    }
}
