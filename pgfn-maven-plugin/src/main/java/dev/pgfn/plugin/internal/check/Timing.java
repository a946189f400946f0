package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.jmh.BenchmarkPath;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.List;
import java.util.Optional;

/**
 * One JMH result, as seconds for an operation whatever its mode and unit.
 *
 * @param name the benchmark with its parameters and mode, by which results are matched
 * @param cell the benchmark's path, if it is one of ours
 * @param horizon a step benchmark's horizon, and otherwise 0
 * @param bytes allocated in an operation; NaN if not measured
 * @param error empty if the result has no error estimate
 * @param batchSize how many calls JMH counted as one operation
 */
public record Timing(
        String name,
        Optional<BenchmarkPath> cell,
        int horizon,
        double seconds,
        double bytes,
        Optional<Uncertainty> error,
        String machine,
        String jdk,
        int batchSize) {
    /** Of one call at a time. */
    public Timing(
            String name,
            Optional<BenchmarkPath> cell,
            int horizon,
            double seconds,
            double bytes,
            Optional<Uncertainty> error,
            String machine,
            String jdk) {
        this(name, cell, horizon, seconds, bytes, error, machine, jdk, 1);
    }
    /** The standard error of the logarithm of the time. */
    public record Uncertainty(double standardError, double degreesOfFreedom, boolean acrossForks) {}

    /** A time in the unit that suits it. */
    public static String show(double seconds) {
        int unit = seconds >= 1 ? 0 : seconds >= 1e-3 ? 1 : seconds >= 1e-6 ? 2 : 3;
        return Double.isNaN(seconds)
                ? "-"
                : Numbers.rounded(seconds * Math.pow(1000, unit), 3) + " "
                        + List.of("s", "ms", "us", "ns").get(unit);
    }
}
