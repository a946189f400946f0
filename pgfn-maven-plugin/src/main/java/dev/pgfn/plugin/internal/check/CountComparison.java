package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.jmh.StepCounts;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.output.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The gate with no noise: network rows, reward calls and bytes in a step. */
public final class CountComparison {
    // Another processor may round one sample differently, and another JDK lay out a lambda differently.
    private static final double SLACK = 0.02;
    private static final double BYTES_OF_SLACK = 256;

    private CountComparison() {}

    public static StepCounts read(Path file) {
        try {
            return Json.readVersioned(TextFile.read(file).text(), StepCounts.class, StepCounts.VERSION, file);
        } catch (IOException e) {
            throw InputException.in(
                    file, "is damaged, or holds no counts. Remove it, and record them again with -Dpgfn.record.");
        }
    }

    /** One finding for each count that rose, and one for all the rest. */
    public static List<Finding> of(StepCounts before, StepCounts after, Consumer<String> warn) {
        long shared = after.steps().keySet().stream()
                .filter(before.steps()::containsKey)
                .count();
        if (shared == 0) {
            throw new InputException(
                    "The recorded counts and the current ones have no step in common. Record them again with -Dpgfn.record.");
        }
        if (!after.jdk().equals(before.jdk())) {
            warn.accept("The counts come from different JDKs (" + before.jdk() + "; " + after.jdk()
                    + "), so a difference in bytes may not be the code's.");
        }
        List<Finding> findings = new ArrayList<>();
        after.steps()
                .forEach((name, now) -> Optional.ofNullable(before.steps().get(name))
                        .ifPresentOrElse(
                                old -> {
                                    rise(name + " network rows", old.networkRows(), now.networkRows(), 0)
                                            .ifPresent(findings::add);
                                    rise(name + " reward calls", old.rewardCalls(), now.rewardCalls(), 0)
                                            .ifPresent(findings::add);
                                    rise(name + " bytes", old.bytes(), now.bytes(), BYTES_OF_SLACK)
                                            .ifPresent(findings::add);
                                },
                                () -> findings.add(
                                        Finding.onlyOneSide("counts/" + name, Finding.Verdict.NEW, "counted"))));
        long unchanged = 3 * shared - findings.stream().filter(Finding::fails).count();
        before.steps().keySet().stream()
                .filter(name -> !after.steps().containsKey(name))
                .forEach(name ->
                        findings.add(Finding.onlyOneSide("counts/" + name, Finding.Verdict.VANISHED, "counted")));
        findings.add(new Finding("counts", Finding.Verdict.SAME, "-", "-", "-", unchanged + " counts did not rise"));
        return findings;
    }

    private static Optional<Finding> rise(String name, double before, double after, double allowance) {
        return after <= before * (1 + SLACK) + allowance
                ? Optional.empty()
                : Optional.of(new Finding(
                        "counts/" + name,
                        Finding.Verdict.COSTLIER,
                        Numbers.show(before),
                        Numbers.show(after),
                        before == 0 ? "-" : Ratio.exactly(after / before).toString(),
                        "in a step"));
    }
}
