package dev.pgfn.benchmarks.internal.task.bits;

import dev.pgfn.core.task.SequenceTask;
import java.util.Arrays;
import java.util.List;

/**
 * The distances from a bit sequence to each of some fixed ones of the same length, 64 positions at a time. A blank
 * matches either bit.
 */
public final class Distances {
    /** By word of the mode, then by mode: the inner loops run over modes, which do not wait for each other. */
    private record Scratch(long[][] rises, long[][] falls, long[] carryRise, long[] carryFall, int[] distances) {}

    private final int length;
    private final int modes;
    private final int words;
    private final long[][][] matches;
    private final long[] matchesOfABlank;
    private final ThreadLocal<Scratch> scratch;

    @SuppressWarnings("ThreadLocalUsage") // Its size belongs to the instance, and dies with it.
    public Distances(List<int[]> sequences) {
        length = sequences.get(0).length;
        modes = sequences.size();
        words = (length + Long.SIZE - 1) / Long.SIZE;
        matches = new long[2][words][modes];
        for (int mode = 0; mode < modes; mode++) {
            for (int i = 0; i < length; i++) {
                matches[sequences.get(mode)[i]][i / Long.SIZE][mode] |= 1L << i;
            }
        }
        matchesOfABlank = new long[modes];
        Arrays.fill(matchesOfABlank, -1L);
        scratch = ThreadLocal.withInitial(() -> new Scratch(
                new long[words][modes], new long[words][modes], new long[modes], new long[modes], new int[modes]));
    }

    /** Hamming distances, in an array that this thread's next call overwrites. */
    public int[] hamming(int[] bits) {
        int[] distances = scratch.get().distances();
        Arrays.fill(distances, 0);
        for (int word = 0; word < words; word++) {
            long packed = 0;
            long blanks = 0;
            for (int i = word * Long.SIZE; i < Math.min(length, (word + 1) * Long.SIZE); i++) {
                packed |= (long) (bits[i] & 1) << i;
                blanks |= (bits[i] == SequenceTask.BLANK ? 1L : 0) << i;
            }
            for (int mode = 0; mode < modes; mode++) {
                distances[mode] += Long.bitCount((packed ^ matches[1][word][mode]) & ~blanks);
            }
        }
        return distances;
    }

    /**
     * Levenshtein distances, in an array that this thread's next call overwrites. By Myers's algorithm, a column of the
     * dynamic programme is held as the places where it rises by 1 and those where it falls by 1.
     */
    public int[] edit(int[] bits) {
        Scratch room = scratch.get();
        for (int word = 0; word < words; word++) {
            Arrays.fill(room.rises()[word], -1L);
            Arrays.fill(room.falls()[word], 0);
        }
        for (int bit : bits) {
            // The table's top row counts up by 1.
            Arrays.fill(room.carryRise(), 1);
            Arrays.fill(room.carryFall(), 0);
            for (int word = 0; word < words; word++) {
                long[] matching = bit == SequenceTask.BLANK ? matchesOfABlank : matches[bit][word];
                advance(matching, room.rises()[word], room.falls()[word], room.carryRise(), room.carryFall());
            }
        }
        int[] distances = room.distances();
        Arrays.fill(distances, length);
        for (int word = 0; word < words; word++) {
            long inUse = word == words - 1 ? -1L >>> (words * Long.SIZE - length) : -1L;
            for (int mode = 0; mode < modes; mode++) {
                distances[mode] += Long.bitCount(room.rises()[word][mode] & inUse)
                        - Long.bitCount(room.falls()[word][mode] & inUse);
            }
        }
        return distances;
    }

    private static void advance(long[] matches, long[] rises, long[] falls, long[] carryRise, long[] carryFall) {
        for (int mode = 0; mode < matches.length; mode++) {
            long rise = rises[mode];
            long fall = falls[mode];
            long match = matches[mode] | carryFall[mode];
            long level = (((match & rise) + rise) ^ rise) | match;
            long riseAcross = fall | ~(level | rise);
            long fallAcross = rise & level;
            long shiftedRise = riseAcross << 1 | carryRise[mode];
            long shiftedFall = fallAcross << 1 | carryFall[mode];
            long levelDown = matches[mode] | fall;
            carryRise[mode] = riseAcross >>> 63;
            carryFall[mode] = fallAcross >>> 63;
            rises[mode] = shiftedFall | ~(levelDown | shiftedRise);
            falls[mode] = shiftedRise & levelDown;
        }
    }
}
