package dev.pgfn.benchmarks.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;

/** Sorts a program's CPU time by what it was asked to do, to see whether it kept to its share. */
public final class CpuAccount {
    private static final double LARGEST_SHARE = 1.25;
    private static final double LARGEST_IDLE_SHARE = 0.3;
    // The system counts in hundredths of a second.
    private static final double SLACK_SECONDS = 0.1;
    private static final long PAUSE_MILLIS = 25;

    private final DoubleSupplier cpuSeconds;
    private final int threads;
    private double last;
    private double training;
    private double idle;
    private double paused;

    CpuAccount(DoubleSupplier cpuSeconds, int threads) {
        this.cpuSeconds = cpuSeconds;
        this.threads = threads;
    }

    private double sinceLast() {
        double before = last;
        last = cpuSeconds.getAsDouble();
        return Math.max(0, last - before);
    }

    /** The time since the last entry went on start-up or on sampling, which are free. */
    void enterFree() {
        sinceLast();
    }

    void enterTraining() {
        training += sinceLast();
    }

    /** Asks nothing of the program for a moment, in which it should do nothing. */
    public void watchWhileStopped() {
        enterTraining();
        long start = System.nanoTime();
        LockSupport.parkNanos(PAUSE_MILLIS * 1_000_000);
        idle += sinceLast();
        paused += (System.nanoTime() - start) / 1e9;
    }

    /** What the program and its children used while the clock ran. */
    public double trainingSeconds() {
        return training;
    }

    /** The reasons to distrust a run whose clock shows this time. */
    public List<String> flags(double clockSeconds) {
        return flags(training, clockSeconds, threads, idle, paused);
    }

    static List<String> flags(double training, double clockSeconds, int threads, double idle, double paused) {
        List<String> flags = new ArrayList<>();
        if (training > LARGEST_SHARE * threads * clockSeconds + SLACK_SECONDS) {
            flags.add(String.format(
                    Locale.ROOT,
                    "the program used %.1f s of CPU time in %.1f s on %d core(s), which is more than its share",
                    training,
                    clockSeconds,
                    threads));
        }
        if (idle > Math.max(SLACK_SECONDS, LARGEST_IDLE_SHARE * paused)) {
            flags.add("the program worked while the clock was stopped");
        }
        return flags;
    }
}
