package dev.pgfn.plugin.internal.check;

import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One benchmark on one machine, commit by commit.
 *
 * @param steps the commits, by index, at which its time moved to a new level
 */
public record Trend(String benchmark, String machine, List<String> commits, List<Double> seconds, List<Integer> steps) {
    private static final int SHORTEST_LEVEL = 2;
    private static final double SMALLEST_STEP = Math.log(1.05);
    private static final double STANDARD_ERRORS = 4.5;
    private static final double LEAST_NOISE = 0.005;

    /** Repeated measurements of a commit count as their median. */
    public static List<Trend> of(List<History.Entry> entries) {
        Map<List<String>, Map<String, List<Double>>> series = new TreeMap<>(Comparator.comparing(List::toString));
        entries.stream()
                .sorted(Comparator.comparing(History.Entry::date))
                .forEach(entry -> series.computeIfAbsent(
                                List.of(entry.benchmark(), entry.machine()), key -> new LinkedHashMap<>())
                        .computeIfAbsent(entry.commit(), key -> new ArrayList<>())
                        .add(entry.seconds()));
        return series.entrySet().stream()
                .map(one -> {
                    List<Double> seconds = one.getValue().values().stream()
                            .map(repeats -> SeedValues.of(repeats.stream().mapToDouble(Double::doubleValue))
                                    .median())
                            .toList();
                    return new Trend(
                            one.getKey().get(0),
                            one.getKey().get(1),
                            List.copyOf(one.getValue().keySet()),
                            seconds,
                            steps(seconds));
                })
                .toList();
    }

    /** Binary segmentation of the logarithms, with the noise taken from neighbours' differences, which steps barely move. */
    static List<Integer> steps(List<Double> seconds) {
        double[] logs = seconds.stream().mapToDouble(Math::log).toArray();
        double noise = Math.max(
                LEAST_NOISE,
                SeedValues.of(IntStream.range(1, logs.length).mapToDouble(i -> Math.abs(logs[i] - logs[i - 1])))
                                .median()
                        / 0.954);
        // A median of three removes one-off spikes and keeps a step where it is.
        double[] smooth = IntStream.range(0, logs.length)
                .mapToDouble(i -> {
                    int from = Math.max(0, Math.min(i - 1, logs.length - 3));
                    return SeedValues.of(Arrays.stream(logs, from, Math.min(logs.length, from + 3)))
                            .median();
                })
                .toArray();
        return split(smooth, 0, logs.length, noise).boxed().toList();
    }

    private static IntStream split(double[] logs, int from, int to, double noise) {
        int best = -1;
        double bestScore = STANDARD_ERRORS * noise;
        for (int at = from + SHORTEST_LEVEL; at <= to - SHORTEST_LEVEL; at++) {
            double gap = Math.abs(StatUtils.mean(logs, at, to - at) - StatUtils.mean(logs, from, at - from));
            double score = gap / Math.sqrt(1.0 / (at - from) + 1.0 / (to - at));
            if (gap >= SMALLEST_STEP && score > bestScore) {
                best = at;
                bestScore = score;
            }
        }
        return best < 0
                ? IntStream.empty()
                : IntStream.concat(
                        split(logs, from, best, noise),
                        IntStream.concat(IntStream.of(best), split(logs, best, to, noise)));
    }
}
