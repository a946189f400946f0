package dev.pgfn.benchmarks.internal.task;

import dev.pgfn.core.task.Descriptions;
import java.util.stream.IntStream;

/** Quick, nearly exact functions that bring a change of log reward into a network's range. */
public final class Squash {
    private static final int STEPS_A_UNIT = 64;
    private static final int REACH = 16;
    private static final int MANTISSA_BITS = 8;
    private static final double LN_2 = Math.log(2);
    private static final double[] TAIL = IntStream.rangeClosed(0, REACH * STEPS_A_UNIT + 1)
            .mapToDouble(i -> StrictMath.log1p(StrictMath.exp(-(double) i / STEPS_A_UNIT)))
            .toArray();
    private static final double[] LOG = IntStream.rangeClosed(0, 1 << MANTISSA_BITS)
            .mapToDouble(i -> StrictMath.log1p((double) i / (1 << MANTISSA_BITS)))
            .toArray();

    private Squash() {}

    public static double clip(double x, double low, double high) {
        return x < low ? low : x > high ? high : x;
    }

    /** log(1 + e^x), to about 1e-5. */
    public static double softplus(double x) {
        double size = Math.abs(x);
        double place = (size < REACH ? size : REACH) * STEPS_A_UNIT;
        int below = (int) place;
        return (x + size) / 2 + TAIL[below] + (place - below) * (TAIL[below + 1] - TAIL[below]);
    }

    /** log(1 + |x|) with the sign of x, to about 1e-5. */
    public static double signedLog(double x) {
        long bits = Double.doubleToRawLongBits(1 + Math.abs(x));
        int rest = 52 - MANTISSA_BITS;
        int below = (int) (bits >>> rest) & ((1 << MANTISSA_BITS) - 1);
        double between = (double) (bits & ((1L << rest) - 1)) / (1L << rest);
        return Math.copySign(
                (double) ((bits >>> 52) - 1023) * LN_2 + LOG[below] + between * (LOG[below + 1] - LOG[below]), x);
    }

    /** Sets three numbers that show a gain in log reward: how far it is below 0, how far above, and its log sigmoid. */
    public static void describeGain(double gain, Descriptions into, int place, int first) {
        into.set(place, first, clip(gain, -12, 0) / 4);
        into.set(place, first + 1, gain > 0 ? signedLog(gain) : 0);
        into.set(place, first + 2, -softplus(gain < -12 ? 12 : -gain));
    }
}
