package dev.pgfn.plugin.internal.check;

/**
 * How two forks share out one measurement.
 *
 * @param calls in a turn, the same for both
 * @param count of turns for each
 */
record Turns(long calls, int count) {
    private static final double TURN_SECONDS = 0.02;
    private static final double SECONDS = 0.8;
    private static final int FEWEST = 2;

    /** Whole cycles, in turns that are short for the slower fork. {@code cycle} is a power of two. */
    static Turns of(double secondsPerCall, int cycle) {
        long calls = Long.highestOneBit(Math.max(1, (long) (TURN_SECONDS / secondsPerCall)));
        double turnsInACycle = Math.max(1, cycle / (double) calls);
        double cycles = Math.ceil(Math.max(FEWEST, SECONDS / (calls * secondsPerCall)) / turnsInACycle);
        return new Turns(calls, (int) (cycles * turnsInACycle));
    }
}
