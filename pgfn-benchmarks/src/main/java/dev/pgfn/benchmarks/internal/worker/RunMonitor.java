package dev.pgfn.benchmarks.internal.worker;

import dev.pgfn.benchmarks.internal.result.RunResult;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** Watches for what makes a run's times suspect: a sleeping machine, a starved thread, other runs. */
final class RunMonitor {
    private static final double SLEEP_SECONDS = 5;
    private static final double LEAST_CPU_SHARE = 0.75;
    private static final double SHORTEST_JUDGED_SECONDS = 2;

    private final RunResult.Conditions first;
    private final String engine;
    private final boolean waits;
    private final long startMillis = System.currentTimeMillis();
    private final long startNanos = System.nanoTime();
    private final long startCpuNanos = cpuNanos();
    private long offTheClockNanos;
    private long offTheClockCpuNanos;
    private int sharedBy;

    /** With {@code waits}, the training thread waits for another process, so its share of the CPU says nothing. */
    RunMonitor(RunResult.Conditions first, String engine, boolean waits) {
        this.waits = waits;
        this.first = first;
        this.engine = engine;
        sharedBy = first.sharedBy();
    }

    /** Does work whose share of the CPU says nothing of the training's. Call it on the training thread. */
    void offTheClock(Runnable work) {
        long start = System.nanoTime();
        long startCpu = cpuNanos();
        sharedBy = Math.max(sharedBy, (int) ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains("java " + Worker.MARK))
                .count());
        work.run();
        offTheClockNanos += System.nanoTime() - start;
        offTheClockCpuNanos += cpuNanos() - startCpu;
    }

    /** As they have been since this was made. Call it on the training thread. */
    RunResult.Conditions conditions() {
        double elapsed = (System.nanoTime() - startNanos) / 1e9;
        double training = elapsed - offTheClockNanos / 1e9;
        double cpuShare = startCpuNanos < 0
                ? 1
                : Math.min(1, (cpuNanos() - startCpuNanos - offTheClockCpuNanos) / 1e9 / training);
        List<String> flags = flags(
                (System.currentTimeMillis() - startMillis) / 1e3 - offTheClockNanos / 1e9,
                training,
                waits ? 1 : cpuShare);
        return new RunResult.Conditions(
                first.machine(), first.cores(), engine, sharedBy, first.started(), cpuShare, flags, null);
    }

    /** Where the monotonic clock stops during sleep, the calendar runs ahead of it; elsewhere the CPU share drops. */
    static List<String> flags(double calendarSeconds, double elapsedSeconds, double cpuShare) {
        List<String> flags = new ArrayList<>();
        if (calendarSeconds - elapsedSeconds > SLEEP_SECONDS) {
            flags.add("the machine slept for " + Math.round(calendarSeconds - elapsedSeconds) + " s");
        }
        if (elapsedSeconds > SHORTEST_JUDGED_SECONDS && cpuShare < LEAST_CPU_SHARE) {
            flags.add("it had the CPU for only " + Math.round(100 * cpuShare) + "% of the time");
        }
        return flags;
    }

    private static long cpuNanos() {
        var threads = ManagementFactory.getThreadMXBean();
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
    }
}
