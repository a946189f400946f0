package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.text.CsvTable;
import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import dev.pgfn.plugin.internal.analysis.Marginal;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.analysis.Trust;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables for pandas or R. Columns may be added at the end, but never renamed or removed. */
final class Tables {
    static final List<String> CURVE_COLUMNS =
            List.of("experiment", "method", "seed", "step", "seconds", "metric", "value");
    static final List<String> RUN_COLUMNS =
            List.of("experiment", "method", "seed", "status", "steps", "seconds", "ms_per_step");

    private static final List<String> MORE_RUN_COLUMNS = List.of(
            "reward_calls",
            "network_rows",
            "metric",
            "value",
            "target",
            "seconds_to_target",
            "log_z",
            "log_z_ess",
            "type",
            "note",
            "engine",
            "cpu",
            "jdk",
            "shared_by",
            "flags",
            "code_version",
            "message",
            "run",
            "sampling_metric",
            "sampling_value",
            "search_metric",
            "search_value",
            "trust",
            "reference",
            "network",
            "descriptions",
            "description_seconds",
            "program_cpu_seconds");

    static final List<String> MARGINAL_COLUMNS = List.of(
            "experiment",
            "method",
            "component",
            "probability",
            "standard_error",
            "reference",
            "reference_error",
            "trust",
            "reason",
            "note");

    private Tables() {}

    static String curves(Results results) {
        CsvTable table = new CsvTable(CURVE_COLUMNS);
        for (Heat heat : results.heats()) {
            for (RunResult run :
                    heat.lanes().stream().flatMap(lane -> lane.runs().stream()).toList()) {
                RunSpec spec = run.spec();
                for (RunResult.Checkpoint point : run.curve()) {
                    // Under a time budget, the checkpoint's own time, so that seeds can be grouped by it.
                    double seconds = spec.budget().timed() ? point.at() : point.seconds();
                    point.values()
                            .forEach((metric, value) -> table.add(List.of(
                                    heat.title(), spec.method(), spec.seed(), point.step(), seconds, metric, value)));
                }
            }
        }
        return table.toString();
    }

    static String runs(Results results) {
        CsvTable table = new CsvTable(
                Stream.concat(RUN_COLUMNS.stream(), MORE_RUN_COLUMNS.stream()).toList());
        for (Heat heat : results.heats()) {
            double target = heat.target();
            heat.lanes().forEach(lane -> lane.runs().forEach(run -> table.add(row(heat, target, lane, run))));
        }
        return table.toString();
    }

    private static List<?> row(Heat heat, double target, Lane lane, RunResult run) {
        RunSpec spec = run.spec();
        RunResult.Conditions conditions = run.conditions();
        Optional<RunResult.Checkpoint> last = run.last();
        Optional<RunResult.Outcome> outcome = Optional.ofNullable(run.outcome());
        return List.of(
                heat.title(),
                spec.method(),
                spec.seed(),
                run.status().word(),
                last.map(RunResult.Checkpoint::step),
                last.map(RunResult.Checkpoint::seconds),
                run.millisPerStep(),
                last.map(RunResult.Checkpoint::rewardCalls),
                last.map(RunResult.Checkpoint::networkRows),
                heat.metric().name(),
                run.finalScore(heat.metric().name()),
                Optional.of(target).filter(Double::isFinite),
                Optional.of(Lane.secondsTo(run, heat.metric(), target)).filter(Double::isFinite),
                outcome.map(RunResult.Outcome::logZ),
                outcome.map(RunResult.Outcome::effectiveSampleSize),
                spec.training().type(),
                lane.entrant().reconstruction() ? "reconstruction" : "",
                conditions.engine(),
                conditions.machine().cpu(),
                conditions.machine().jdk(),
                conditions.sharedBy(),
                String.join("; ", conditions.flags()),
                spec.codeVersion(),
                run.message().lines().findFirst().orElse(""),
                spec.id(),
                heat.samplingMetric().map(MetricInfo::name),
                heat.samplingMetric().flatMap(metric -> run.finalScore(metric.name())),
                heat.searchMetric().map(MetricInfo::name),
                heat.searchMetric().flatMap(metric -> run.finalScore(metric.name())),
                Trust.of(heat, run).level().words(),
                heat.baseline().word(),
                lane.entrant().network(),
                last.map(point -> Objects.requireNonNullElse(point.descriptions(), 0L)),
                run.phases().getOrDefault(RunResult.DESCRIBING, 0.0),
                Optional.ofNullable(conditions.programCpuSeconds()));
    }

    static String marginals(Results results) {
        CsvTable table = new CsvTable(MARGINAL_COLUMNS);
        for (Heat heat : results.heats()) {
            String caveat = Marginal.caveat(heat);
            for (Lane lane : heat.lanes()) {
                Trust trust = Trust.of(heat, heat.onFirstInstance(lane));
                Marginal.of(heat, lane)
                        .forEach(marginal -> table.add(List.of(
                                heat.title(),
                                lane.name(),
                                marginal.component(),
                                marginal.probability(),
                                marginal.error(),
                                marginal.reference(),
                                marginal.referenceError(),
                                trust.level().words(),
                                trust.reason(),
                                caveat)));
            }
        }
        return table.toString();
    }
}
