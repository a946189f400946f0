package dev.pgfn.benchmarks.internal.race;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.ReferenceSpec;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.suite.Suite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * A run that is to be done.
 * @param label what messages call it
 * @param metrics those that its line of progress shows
 * @param replaces when the stored result that it will replace was started, if there is one
 * @param family in tuning, what it has in common with the other candidates that its worker may serve
 */
public record Pending(
        RunSpec spec,
        String label,
        List<String> metrics,
        double expectedSeconds,
        @Nullable String replaces,
        @Nullable String family) {
    /** The runs with no result that can be reused. With {@code rerun}, a failed, diverged or flagged one cannot. */
    public static List<Pending> among(
            List<RunSpec> runs, Suite suite, ResultStore store, boolean rerun, Console console) {
        Map<String, Experiment> experiments = suite.plan().experiments().stream()
                .collect(Collectors.toMap(Experiment::name, experiment -> experiment));
        Map<ReferenceSpec, Optional<String>> references = new HashMap<>();
        List<Pending> missing = new ArrayList<>();
        for (RunSpec run : runs) {
            Optional<RunResult> stored = store.find(
                    run,
                    file -> console.warn(
                            file + " is damaged. It will be moved to " + store.asideFolder() + " and run again."));
            Optional<String> reference = run.referenceSpec()
                    .flatMap(spec -> references.computeIfAbsent(
                            spec, unread -> store.find(spec).map(Reference::digest)));
            if (stored.filter(result -> isReusable(result, rerun)
                            && reference.map(result::mayRestOn).orElse(true))
                    .isEmpty()) {
                Experiment experiment = requireNonNull(experiments.get(run.experiment()));
                String method = experiment.methods().stream()
                        .filter(entrant -> entrant.name().equals(run.method()))
                        .findFirst()
                        .orElseThrow()
                        .label();
                missing.add(new Pending(
                        run,
                        run.experiment() + " / " + method + " / seed " + run.seed(),
                        experiment.judging().headline(),
                        suite.expectedSeconds().applyAsDouble(run),
                        stored.map(result -> result.conditions().started()).orElse(null),
                        null));
            }
        }
        return missing;
    }

    /** The same as a run of this method's tuning. Candidates that differ only in numbers run the same code, so one warm-up serves all. */
    Pending inTuningOf(String method) {
        Map<String, String> words = new TreeMap<>(spec.training().settings());
        words.values().removeIf(NumberUtils::isCreatable);
        return new Pending(spec, label, metrics, expectedSeconds, replaces, method + words);
    }

    /** Whether one worker may serve both, which it never does for two entrants. */
    boolean sharesWorkerWith(Pending other) {
        return spec.experiment().equals(other.spec.experiment())
                && (family != null
                        ? family.equals(other.family) && spec.threads() == other.spec.threads()
                        : spec.method().equals(other.spec.method())
                                && spec.training().equals(other.spec.training()));
    }

    /** A result that has been stored since this run was found missing. */
    public Optional<RunResult> newResult(ResultStore store) {
        return store.find(spec, damaged -> {})
                .filter(stored -> !stored.conditions().started().equals(replaces));
    }

    static boolean isReusable(RunResult result, boolean rerun) {
        return rerun
                ? result.done() && result.conditions().flags().isEmpty()
                : result.status().isSettled();
    }
}
