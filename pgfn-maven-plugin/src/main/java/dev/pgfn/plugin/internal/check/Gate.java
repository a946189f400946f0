package dev.pgfn.plugin.internal.check;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Judges a head against a base by pairs of forks, so that a machine's drift falls on both. Every benchmark gets three
 * pairs; one that they do not clear gets more, and only then can it fail.
 */
final class Gate {
    private static final int[] PAIRS_AT_EACH_LOOK = {3, 6, 12, 24};

    // A benchmark that is just over the threshold is let go at one look with this chance, and a slower one with less.
    private static final double WRONG_CLEARANCES = 0.05;

    /** Seconds for an operation on each side; empty for a side that lacks the benchmark. */
    record Pair(OptionalDouble base, OptionalDouble head) {
        static Pair inOrder(boolean headFirst, OptionalDouble first, OptionalDouble second) {
            return headFirst ? new Pair(second, first) : new Pair(first, second);
        }
    }

    /** Runs one pair of forks. */
    interface Stopwatch {
        Pair time(String benchmark, boolean headFirst) throws InterruptedException;
    }

    private static final class Trial {
        final String name;
        final List<Double> base = new ArrayList<>();
        final List<Double> head = new ArrayList<>();

        Trial(String name) {
            this.name = name;
        }
    }

    private final Stopwatch stopwatch;
    private final double threshold;
    private final Consumer<String> progress;

    Gate(Stopwatch stopwatch, double threshold, Consumer<String> progress) {
        this.stopwatch = stopwatch;
        this.threshold = threshold;
        this.progress = progress;
    }

    List<Finding> judge(List<String> benchmarks) throws InterruptedException {
        Map<String, Finding> findings = new HashMap<>();
        List<Trial> open = benchmarks.stream().map(Trial::new).collect(Collectors.toCollection(ArrayList::new));
        // The first look cannot fail. Doubled, as a trimmed mean's interval errs up to 1.5 times as often as it says.
        int comparisons = 2 * benchmarks.size() * (PAIRS_AT_EACH_LOOK.length - 1);
        for (int look = 0, pair = 0; look < PAIRS_AT_EACH_LOOK.length && !open.isEmpty(); look++) {
            progress.accept("Timing " + Names.count(open.size(), look == 0 ? "benchmark" : "undecided benchmark")
                    + " in up to " + PAIRS_AT_EACH_LOOK[look] + " pairs of JVMs.");
            // Benchmarks take turns, so that a busy spell spoils one pair of each and not all of one.
            for (; pair < PAIRS_AT_EACH_LOOK[look]; pair++) {
                for (Trial trial : List.copyOf(open)) {
                    timePair(trial, pair % 2 == 1).ifPresent(oneSided -> {
                        findings.put(trial.name, oneSided);
                        open.remove(trial);
                    });
                }
            }
            for (Trial trial : List.copyOf(open)) {
                Ratio clearing = ratio(trial, WRONG_CLEARANCES);
                boolean cleared = clearing.high() <= 1 + threshold;
                // The interval that is shown is the one that the verdict rests on.
                Ratio ratio = cleared ? clearing : ratio(trial, Ratio.FALSE_ALARMS / comparisons);
                findings.put(
                        trial.name,
                        Finding.of(
                                trial.name,
                                median(trial.base),
                                median(trial.head),
                                ratio,
                                threshold,
                                trial.base.size() + " pairs of forks"));
                if (cleared || (look > 0 && ratio.low() > 1 + threshold)) {
                    open.remove(trial);
                }
            }
        }
        if (findings.values().stream()
                .allMatch(finding ->
                        finding.verdict() == Finding.Verdict.NEW || finding.verdict() == Finding.Verdict.VANISHED)) {
            throw new InputException(
                    "The base and the checkout have none of these benchmarks in common. Choose others, or a later base.");
        }
        return benchmarks.stream()
                .map(name -> requireNonNull(findings.get(name)))
                .toList();
    }

    /** Returns a finding if only one side has the benchmark. */
    private Optional<Finding> timePair(Trial trial, boolean headFirst) throws InterruptedException {
        Pair pair = stopwatch.time(trial.name, headFirst);
        OptionalDouble base = pair.base();
        OptionalDouble head = pair.head();
        if (base.isEmpty() || head.isEmpty()) {
            return Optional.of(Finding.onlyOneSide(
                    trial.name,
                    head.isEmpty() ? Finding.Verdict.VANISHED : Finding.Verdict.NEW,
                    Timing.show(head.orElse(base.orElse(Double.NaN)))));
        }
        trial.base.add(base.getAsDouble());
        trial.head.add(head.getAsDouble());
        return Optional.empty();
    }

    /** Tukey and McLaughlin's interval for the pairs' 20% trimmed mean, which a few disturbed forks cannot move. */
    private static Ratio ratio(Trial trial, double tail) {
        double[] logs = IntStream.range(0, trial.base.size())
                .mapToDouble(i -> Math.log(trial.head.get(i) / trial.base.get(i)))
                .sorted()
                .toArray();
        int cut = logs.length / 5;
        int kept = logs.length - 2 * cut;
        SeedValues winsorised = SeedValues.of(Arrays.stream(logs)
                .map(value -> Math.min(Math.max(value, logs[cut]), logs[cut + kept - 1])));
        return Ratio.of(
                StatUtils.mean(logs, cut, kept),
                winsorised.sd() * Math.sqrt((logs.length - 1.0) / kept / (kept - 1)),
                kept - 1.0,
                tail);
    }

    static double median(List<Double> seconds) {
        return SeedValues.of(seconds.stream().mapToDouble(Double::doubleValue)).median();
    }
}
