package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.suite.Suite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run that is to be done.
 *
 * @param label what messages call it
 * @param replaces when the stored result that it will replace was started, if there is one
 */
public record Pending(
        RunSpec spec,
        String label,
        double expectedSeconds,
        @Nullable String replaces) {
    /** The runs with no result that stands. With {@code rerun}, a failed, diverged or flagged one does not. */
    public static List<Pending> among(
            List<RunSpec> runs, Suite suite, ResultStore store, boolean rerun, Console console) {
        Map<List<String>, String> labels = new HashMap<>();
        suite.plan()
                .experiments()
                .forEach(experiment -> experiment
                        .methods()
                        .forEach(method -> labels.put(List.of(experiment.name(), method.name()), method.label())));
        List<Pending> missing = new ArrayList<>();
        for (RunSpec run : runs) {
            Optional<RunResult> stored = store.find(
                    run,
                    file -> console.warn(
                            file + " is damaged. It will be moved to " + store.asideFolder() + " and run again."));
            if (stored.filter(result -> stands(result, rerun)).isEmpty()) {
                String label = run.experiment() + " / " + labels.get(List.of(run.experiment(), run.method()))
                        + " / seed " + run.seed();
                missing.add(new Pending(
                        run,
                        label,
                        suite.expectedSeconds().applyAsDouble(run),
                        stored.map(result -> result.conditions().started()).orElse(null)));
            }
        }
        return missing;
    }

    /** A result that has been stored since this run was found missing. */
    public Optional<RunResult> newResult(ResultStore store) {
        return store.find(spec, damaged -> {})
                .filter(stored -> !stored.conditions().started().equals(replaces));
    }

    static boolean stands(RunResult result, boolean rerun) {
        return rerun
                ? result.done() && result.conditions().flags().isEmpty()
                : result.status().isSettled();
    }
}
