package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A suite that has been checked in full.
 *
 * @param folder what its data files are relative to
 * @param notes what the user should know of how it was read
 * @param heapMegabytes each worker's heap
 * @param timeoutSeconds how long a worker may be silent before it counts as hung
 * @param expectedSeconds a rough guess of how long a run takes from start to end
 */
public record Suite(
        Plan plan,
        Path folder,
        List<String> notes,
        int heapMegabytes,
        double timeoutSeconds,
        ToDoubleFunction<RunSpec> expectedSeconds) {
    /** The runs that -Dpgfn.only picks. */
    public List<RunSpec> select(@Nullable String only) {
        return RunFilter.of(plan, only);
    }

    /** The same suite with other experiments. */
    public Suite with(List<Experiment> experiments) {
        return new Suite(
                new Plan(plan.version(), plan.suite(), experiments),
                folder,
                notes,
                heapMegabytes,
                timeoutSeconds,
                expectedSeconds);
    }
}
