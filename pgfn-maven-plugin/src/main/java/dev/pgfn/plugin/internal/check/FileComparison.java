package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.core.settings.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares two JMH result files. */
public final class FileComparison {
    private FileComparison() {}

    public static List<Finding> of(
            Path baseline, Path current, NameFilter wanted, double threshold, Consumer<String> warn) {
        if (!Files.exists(baseline)) {
            throw InputException.in(
                    baseline,
                    "there is no baseline yet. Record one from your main branch: copy its JMH JSON file there, or run mvn pgfn:jmh -Dpgfn.forks=5 -Dpgfn.output="
                            + Command.quote(baseline.toString()));
        }
        Map<String, Timing> before = JmhFile.read(baseline, wanted);
        Map<String, Timing> after = JmhFile.read(current, wanted);
        if (before.isEmpty() || after.isEmpty()) {
            throw NameFilter.nothingLeft();
        }
        return of(before, after, threshold, warn);
    }

    /** The wanted results of a file. */
    public static Collection<Timing> timings(Path file, NameFilter wanted) {
        return JmhFile.read(file, wanted).values();
    }

    static List<Finding> of(
            Map<String, Timing> before, Map<String, Timing> after, double threshold, Consumer<String> warn) {
        int shared = (int) after.keySet().stream().filter(before::containsKey).count();
        if (shared == 0) {
            throw new InputException("The two files have no benchmark in common: the baseline starts with "
                    + before.keySet().iterator().next() + ", and the current file with "
                    + after.keySet().iterator().next() + ". Check both paths, or record a new baseline.");
        }
        warnIfDifferent("machines", Timing::machine, before, after, warn);
        warnIfDifferent("JDKs", Timing::jdk, before, after, warn);
        List<Finding> findings = new ArrayList<>();
        after.forEach((name, timing) -> findings.add(Optional.ofNullable(before.get(name))
                .map(old -> compare(old, timing, threshold, shared))
                .orElseGet(() -> Finding.onlyOneSide(name, Finding.Verdict.NEW, Timing.show(timing.seconds())))));
        before.values().stream()
                .filter(old -> !after.containsKey(old.name()))
                .forEach(old -> findings.add(
                        Finding.onlyOneSide(old.name(), Finding.Verdict.VANISHED, Timing.show(old.seconds()))));
        return findings;
    }

    private static void warnIfDifferent(
            String what,
            Function<Timing, String> field,
            Map<String, Timing> before,
            Map<String, Timing> after,
            Consumer<String> warn) {
        List<String> seen = Stream.concat(before.values().stream(), after.values().stream())
                .map(field)
                .distinct()
                .toList();
        if (seen.size() > 1) {
            warn.accept("The results come from different " + what + " (" + String.join("; ", seen)
                    + "), so a difference may not be the code's.");
        }
    }

    /** By Welch's test on the logarithms. */
    private static Finding compare(Timing before, Timing after, double threshold, int comparisons) {
        // JMH's score is that of a whole batch, so the earlier one is brought to the later batch's size.
        double earlier = before.seconds() * after.batchSize() / before.batchSize();
        double ratio = after.seconds() / earlier;
        String batches = before.batchSize() == after.batchSize()
                ? ""
                : "scaled from batches of " + before.batchSize() + " calls to " + after.batchSize() + "; ";
        if (before.error().isEmpty() || after.error().isEmpty()) {
            return Finding.of(
                    after.name(),
                    earlier,
                    after.seconds(),
                    Ratio.exactly(ratio),
                    threshold,
                    batches + "no error estimate: judged by the threshold alone");
        }
        Timing.Uncertainty a = before.error().get();
        Timing.Uncertainty b = after.error().get();
        double variance = Math.pow(a.standardError(), 2) + Math.pow(b.standardError(), 2);
        double freedom = variance == 0
                ? 1
                : variance
                        * variance
                        / (Math.pow(a.standardError(), 4) / a.degreesOfFreedom()
                                + Math.pow(b.standardError(), 4) / b.degreesOfFreedom());
        return Finding.of(
                after.name(),
                earlier,
                after.seconds(),
                Ratio.of(Math.log(ratio), Math.sqrt(variance), freedom, Ratio.FALSE_ALARMS / comparisons),
                threshold,
                a.acrossForks() && b.acrossForks()
                        ? batches.replaceFirst("; $", "")
                        : batches + "interval over iterations, not forks");
    }
}
