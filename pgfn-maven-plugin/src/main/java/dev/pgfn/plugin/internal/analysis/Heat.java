package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Machine;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The runs of one experiment on one kind of machine: all that may be compared by time. */
public record Heat(String title, String suite, Experiment experiment, Machine machine, List<Lane> lanes) {
    private static final double ERROR_TARGET = 0.05;
    private static final double SHARE_OF_THE_WAY = 0.9;

    /** The metric that decides the race. */
    public MetricInfo metric() {
        return experiment.judging().metrics().get(0);
    }

    /** Whether the deciding metric is an error, whose best is 0 and whose ratios mean something. */
    public boolean measuresError() {
        return isError(metric().name());
    }

    public static boolean isError(String metric) {
        return metric.equals("tv") || metric.endsWith("_l1");
    }

    /** What tells this heat from others of the same experiment: its folder or machine. Usually empty. */
    public String origin() {
        return title.substring(experiment.name().length());
    }

    public boolean isIn(String figure) {
        return experiment.judging().figures().contains(figure);
    }

    /** What the paper varies: the rows of a selection task, and otherwise the horizon. */
    public long size() {
        Map<String, Long> shape = experiment.facts().shape();
        return shape.containsKey("heldOutRows")
                ? shape.getOrDefault("rows", 0L) - shape.get("heldOutRows")
                : experiment.facts().horizon();
    }

    public String sizeLabel() {
        return (experiment.facts().shape().containsKey("heldOutRows") ? "n = " : "d = ") + size();
    }

    public Optional<Lane> lane(String name) {
        return lanes.stream().filter(lane -> lane.name().equals(name)).findFirst();
    }

    public Spread finalScores(Lane lane) {
        return lane.finalScores(metric().name());
    }

    /** Best first. A method with a run that did not finish comes after all that have none. */
    public List<Lane> standings() {
        return lanes.stream()
                .sorted(Comparator.comparing((Lane lane) -> !lane.allDone())
                        .thenComparingDouble(lane -> (metric().higherIsBetter() ? -1 : 1)
                                * finalScores(lane).mean()))
                .toList();
    }

    /** The suite's own; else 0.05 for an error; else 90% of the way from the worst first score to the best last one. */
    public double target() {
        Double stated = experiment.judging().target();
        if (stated != null) {
            return stated;
        }
        if (measuresError()) {
            return ERROR_TARGET;
        }
        double sign = metric().higherIsBetter() ? 1 : -1;
        double start = lanes.stream()
                .flatMap(lane -> lane.meanCurve(metric().name()).stream().limit(1))
                .mapToDouble(point -> sign * point.scores().mean())
                .min()
                .orElse(Double.NaN);
        double best = lanes.stream()
                .mapToDouble(lane -> sign * finalScores(lane).mean())
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        return sign * (best - (1 - SHARE_OF_THE_WAY) * Math.abs(best - start));
    }
}
