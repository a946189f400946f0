package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.score.Metric;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.figure.Palette;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the page's script draws for one comparison. The budget counts the number at {@code x} of a point, which is [seconds, steps, reward calls, value], and on a mean curve also
 * the standard deviation.
 */
record ChartData(
        List<Axis> metrics,
        String samplingMetric,
        String searchMetric,
        String logZMetric,
        int x,
        List<String> components,
        List<Float> exact,
        List<Series> methods) {
    // More checks than this are thinned for drawing; rejuvenations are thinned like the rest.
    private static final int MOST_RHAT_POINTS = 200;
    private static final int MOST_MARGINALS = 400;

    record Guide(String label, double value) {}

    record Axis(String name, String title, boolean logarithmic, List<Guide> guides) {}

    /** {@code x} holds the first three numbers of each point, and {@code values} the fourth for each metric. */
    record Seed(
            int seed, String status, List<float[]> x, Map<String, List<@Nullable Float>> values, List<float[]> rhat) {}

    record Series(
            String label,
            Palette.Style style,
            Map<String, List<float[]>> means,
            List<Seed> seeds,
            Map<String, Float> phases,
            List<Float> marginals,
            @Nullable Double rhatThreshold) {}

    static ChartData of(Comparison comparison, Palette palette) {
        Map<String, Axis> axes = new LinkedHashMap<>();
        comparison
                .experiment()
                .judging()
                .metrics()
                .forEach(metric -> axes.put(
                        metric.name(),
                        new Axis(
                                metric.name(),
                                metric.title(),
                                comparison.suitsALogAxis(metric),
                                guides(comparison, metric))));
        comparison
                .runs()
                .flatMap(run -> run.curve().stream())
                .flatMap(point -> point.values().keySet().stream())
                .forEach(name -> axes.computeIfAbsent(
                        name, diagnostic -> new Axis(diagnostic, diagnostic, diagnostic.equals("loss"), List.of())));
        return new ChartData(
                List.copyOf(axes.values()),
                comparison.samplingMetric().orElse(comparison.metric()).name(),
                comparison.searchMetric().map(MetricInfo::name).orElse(""),
                comparison
                        .metrics(Metric.Kind.SAMPLING)
                        .filter(metric -> metric.is(Metric.Trait.NEEDS_LOG_Z)
                                && comparison
                                        .runs()
                                        .anyMatch(run ->
                                                run.finalScore(metric.name()).isPresent()))
                        .map(MetricInfo::name)
                        .findFirst()
                        .orElse(""),
                comparison.experiment().budget().unit().ordinal(),
                thinned(comparison.components()),
                thinned(comparison.referenceMarginals()).stream()
                        .map(Double::floatValue)
                        .toList(),
                comparison.methods().stream()
                        .map(method -> series(comparison, method, axes.keySet(), palette))
                        .toList());
    }

    private static <T> List<T> thinned(List<T> all) {
        int stride = all.size() / MOST_MARGINALS + 1;
        return IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .toList();
    }

    private static List<Guide> guides(Comparison comparison, MetricInfo metric) {
        List<Guide> guides = new ArrayList<>();
        comparison.guides(metric).forEach((label, value) -> guides.add(new Guide(label, value)));
        if (metric.equals(comparison.metric())) {
            Optional.of(comparison.target())
                    .filter(Double::isFinite)
                    .ifPresent(value -> guides.add(new Guide("target score", value)));
        }
        return guides;
    }

    private static Series series(Comparison comparison, MethodRuns method, Set<String> metrics, Palette palette) {
        Map<String, List<float[]>> means = new LinkedHashMap<>();
        metrics.forEach(metric -> means.put(
                metric,
                method.meanCurve(metric).stream()
                        .map(point -> floats(
                                point.seconds(),
                                point.steps(),
                                point.rewardCalls(),
                                point.scores().mean(),
                                point.scores().sd()))
                        .toList()));
        Map<String, Float> phases = new TreeMap<>();
        method.done().stream()
                .flatMap(run -> run.phases().keySet().stream())
                .distinct()
                .forEach(phase -> phases.put(phase, (float) method.overSeeds(run -> run.last()
                                .filter(last -> last.step() > 0)
                                .map(last -> 1e3 * run.phases().getOrDefault(phase, 0.0) / last.step()))
                        .mean()));
        phases.values().removeIf(millis -> millis.isNaN());
        // One seed's, since a mean over seeds would look closer to the exact marginals than any model is.
        List<Float> marginals = comparison.onFirstInstance(method).done().stream()
                .limit(1)
                .flatMap(run -> Stream.ofNullable(run.outcome()))
                .flatMap(outcome -> thinned(outcome.marginals()).stream())
                .map(Double::floatValue)
                .toList();
        Double threshold = Optional.ofNullable(
                        method.entrant().training().settings().get("rhatThreshold"))
                .map(Double::valueOf)
                .filter(Double::isFinite)
                .orElse(null);
        return new Series(
                method.label(),
                palette.of(method),
                means,
                method.runs().stream().map(ChartData::seed).toList(),
                phases,
                marginals,
                threshold);
    }

    private static Seed seed(RunResult run) {
        boolean timed = run.spec().budget().timed();
        Map<String, List<@Nullable Float>> values = new LinkedHashMap<>();
        for (String metric : run.curve().stream()
                .flatMap(point -> point.values().keySet().stream())
                .distinct()
                .toList()) {
            List<@Nullable Float> column = new ArrayList<>();
            run.curve()
                    .forEach(point ->
                            column.add(Optional.ofNullable(point.values().get(metric))
                                    .map(Double::floatValue)
                                    .orElse(null)));
            values.put(metric, column);
        }
        int stride = run.rhat().size() / MOST_RHAT_POINTS + 1;
        return new Seed(
                run.spec().seed(),
                run.status().word(),
                run.curve().stream()
                        .map(point -> floats(timed ? point.at() : point.seconds(), (double) point.step(), (double)
                                point.rewardCalls()))
                        .toList(),
                values,
                IntStream.range(0, run.rhat().size())
                        .filter(i -> i % stride == 0)
                        .mapToObj(run.rhat()::get)
                        .map(check -> floats(
                                check.seconds(),
                                (double) check.step(),
                                (double) check.rewardCalls(),
                                check.value(),
                                check.rejuvenated() ? 1 : 0))
                        .toList());
    }

    private static float[] floats(double... numbers) {
        float[] floats = new float[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            floats[i] = (float) numbers[i];
        }
        return floats;
    }
}
