package dev.pgfn.benchmarks.internal.task.bits;

import dev.pgfn.core.task.ActionTracker;
import dev.pgfn.core.task.Descriptions;
import dev.pgfn.core.task.SequenceTask;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The bits that are set, and in how many of them each mode differs, from which a position's values are described. */
final class ModeMismatches implements ActionTracker {
    static final int DESCRIPTION_SIZE = 6;
    // A mode's weight, by how many more mismatches it has than the nearest. Early on, many modes may still end nearest.
    private static final double[] GENTLE =
            IntStream.range(0, 64).mapToDouble(more -> Math.exp(-more / 4.0)).toArray();
    private static final double[] STEEP =
            Arrays.stream(GENTLE).map(weight -> Math.pow(weight, 4)).toArray();

    private final int[][] modes;
    private final double gainOfAMatch;
    private final int[] bits;
    private final int[] mismatches;
    private int setBits;

    ModeMismatches(int[][] modes, double gainOfAMatch) {
        this.modes = modes;
        this.gainOfAMatch = gainOfAMatch;
        bits = new int[modes[0].length];
        mismatches = new int[modes.length];
        clear();
    }

    @Override
    public void clear() {
        Arrays.fill(bits, SequenceTask.BLANK);
        Arrays.fill(mismatches, 0);
        setBits = 0;
    }

    @Override
    public void add(int action) {
        change(action, 1);
    }

    @Override
    public void remove(int action) {
        change(action, -1);
    }

    private void change(int action, int sign) {
        int position = action / 2;
        int bit = action % 2;
        bits[position] = sign > 0 ? bit : SequenceTask.BLANK;
        setBits += sign;
        for (int mode = 0; mode < modes.length; mode++) {
            mismatches[mode] += sign * (modes[mode][position] ^ bit);
        }
    }

    @Override
    public void copyFrom(ActionTracker other) {
        ModeMismatches source = (ModeMismatches) other;
        System.arraycopy(source.bits, 0, bits, 0, bits.length);
        System.arraycopy(source.mismatches, 0, mismatches, 0, mismatches.length);
        setBits = source.setBits;
    }

    /** The tracker's own array, with its blanks. */
    int[] bits() {
        return bits;
    }

    void describe(int[] actions, int count, Descriptions into) {
        double gain = into.inverseTemperature() * gainOfAMatch;
        int fewest = Integer.MAX_VALUE;
        for (int mismatched : mismatches) {
            fewest = Math.min(fewest, mismatched);
        }
        int position = -1;
        double gentleVote = 0;
        double steepVote = 0;
        for (int place = 0; place < count; place++) {
            if (actions[place] / 2 != position) {
                position = actions[place] / 2;
                gentleVote = vote(position, fewest, GENTLE);
                steepVote = vote(position, fewest, STEEP);
            }
            double signedGain = actions[place] % 2 == 1 ? gain : -gain;
            into.set(place, 0, signedGain * gentleVote);
            into.set(place, 1, signedGain * steepVote);
            into.set(place, 2, signedGain * onesLessZeros(position, 1));
            into.set(place, 3, signedGain * onesLessZeros(position, 2));
            into.set(place, 4, signedGain * (onesLessZeros(position, 3) + onesLessZeros(position, 4)));
            into.set(place, 5, (double) setBits / bits.length);
        }
    }

    /** From -1, if all the modes that count have a 0 at this position, to 1. */
    private double vote(int position, int fewest, double[] weights) {
        double all = 0;
        double ones = 0;
        for (int mode = 0; mode < modes.length; mode++) {
            double weight = weights[Math.min(mismatches[mode] - fewest, weights.length - 1)];
            all += weight;
            ones += weight * modes[mode][position];
        }
        return 2 * ones / all - 1;
    }

    private int onesLessZeros(int position, int distance) {
        return signAt(position - distance) + signAt(position + distance);
    }

    private int signAt(int position) {
        return position < 0 || position >= bits.length || bits[position] == SequenceTask.BLANK
                ? 0
                : 2 * bits[position] - 1;
    }
}
