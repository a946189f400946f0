package dev.pgfn.benchmarks.internal.worker;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.method.Method;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;

/** Averages a method's diagnostics between checkpoints, and keeps every check of R-hat. */
final class DiagnosticLog implements ObjDoubleConsumer<String> {
    private static final String RHAT = "rhat";
    private static final String REJUVENATED = "rejuvenated";

    private final Map<String, DoubleSummaryStatistics> sinceCheckpoint = new TreeMap<>();
    private final List<RunResult.RhatCheck> checks = new ArrayList<>();
    private double rhat;
    private boolean rejuvenated;

    /** Takes in the step that has just ended. */
    void record(Method method, TrainingClock clock) {
        rhat = Double.NaN;
        rejuvenated = false;
        accept("loss", clock.loss());
        method.diagnostics(this);
        if (!Double.isNaN(rhat)) {
            checks.add(new RunResult.RhatCheck(clock.steps(), clock.seconds(), clock.rewardCalls(), rhat, rejuvenated));
        }
    }

    @Override
    public void accept(String name, double value) {
        if (name.equals(RHAT)) {
            rhat = value;
        } else if (name.equals(REJUVENATED)) {
            rejuvenated = value > 0;
        } else if (Double.isFinite(value)) {
            sinceCheckpoint
                    .computeIfAbsent(name, unseen -> new DoubleSummaryStatistics())
                    .accept(value);
        }
    }

    /** Adds the means since the last call. A diagnostic with a metric's name is told apart by a prefix. */
    void drainInto(Map<String, Double> values, List<String> metrics) {
        sinceCheckpoint.forEach(
                (name, seen) -> values.put(metrics.contains(name) ? "diagnostic_" + name : name, seen.getAverage()));
        sinceCheckpoint.clear();
    }

    List<RunResult.RhatCheck> checks() {
        return checks;
    }
}
