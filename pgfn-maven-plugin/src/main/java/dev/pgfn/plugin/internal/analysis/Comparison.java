package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Machine;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.TaskView;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.score.TaskCaption;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The runs of one experiment on one kind of machine: all that may be compared by time. */
public record Comparison(
        String title,
        String suite,
        Experiment experiment,
        Machine machine,
        List<MethodRuns> methods,
        ReferenceScores references,
        Optional<TuningResults> tuning,
        List<String> warnings) {
    private static final double ERROR_TARGET = 0.05;
    private static final double SHARE_OF_THE_WAY = 0.9;
    private static final double ROUNDING_ERROR = 1e-9;

    /** The metric that decides the race. */
    public MetricInfo metric() {
        return experiment.judging().metrics().get(0);
    }

    /** Whether the deciding metric is an error, whose best is 0 and whose ratios mean something. */
    public boolean measuresError() {
        return metric().is(Metric.Trait.ERROR);
    }

    /** What tells this comparison from others of the same experiment: its folder or machine. Usually empty. */
    public String origin() {
        return title.substring(experiment.name().length());
    }

    public boolean isIn(String figure) {
        return experiment.judging().figures().contains(figure);
    }

    public boolean isSizedByRows() {
        return experiment.facts().shape().containsKey("heldOutRows");
    }

    /** What the paper varies: the rows of a task that holds some out, and otherwise the horizon. */
    public long size() {
        Map<String, Long> shape = experiment.facts().shape();
        return isSizedByRows()
                ? shape.getOrDefault("rows", 0L) - shape.getOrDefault("heldOutRows", 0L)
                : experiment.facts().horizon();
    }

    public String sizeLabel() {
        return (isSizedByRows() ? "n = " : "d = ") + size();
    }

    public Optional<MethodRuns> method(String name) {
        return methods.stream().filter(method -> method.name().equals(name)).findFirst();
    }

    public SeedValues finalScores(MethodRuns method) {
        return method.finalScores(metric().name());
    }

    /** By the deciding metric. */
    public List<MethodRuns> standings() {
        return standings(metric());
    }

    /** Best first. */
    public List<MethodRuns> standings(MetricInfo metric) {
        return new Ranking(this, metric).order();
    }

    /** The task's words for readers. */
    public TaskCaption task() {
        return experiment.facts().view().caption();
    }

    public TaskView.Display display() {
        return experiment.facts().view().display();
    }

    public Stream<RunResult> runs() {
        return methods.stream().flatMap(method -> method.runs().stream());
    }

    public Optional<MetricInfo> metric(String name) {
        return experiment.judging().metrics().stream()
                .filter(metric -> metric.name().equals(name))
                .findFirst();
    }

    public Stream<MetricInfo> metrics(Metric.Kind kind) {
        return experiment.judging().metrics().stream().filter(metric -> metric.kind() == kind);
    }

    /** What says who samples best: the plan's choice or, where that needs a reference that is not there, the next best. */
    public Optional<MetricInfo> samplingMetric() {
        Optional<MetricInfo> planned =
                Optional.ofNullable(experiment.judging().samplingMetric()).flatMap(this::metric);
        return planned.isEmpty()
                ? metrics(Metric.Kind.SAMPLING).findFirst()
                : Stream.concat(
                                planned.stream(),
                                MetricInfo.byPreference(experiment.judging().metrics()).stream())
                        .filter(metric -> references.isReliable() || !metric.is(Metric.Trait.NEEDS_REFERENCE))
                        .min(Comparator.comparing(metric -> runs().noneMatch(
                                        run -> run.finalScore(metric.name()).isPresent())));
    }

    /** What says who finds the best objects. */
    public Optional<MetricInfo> searchMetric() {
        return metrics(Metric.Kind.SEARCH).findFirst();
    }

    /** Errors do, unless a method has none at all, as on a target with one likely object. A log axis cannot show that. */
    public boolean suitsALogAxis(MetricInfo metric) {
        return metric.is(Metric.Trait.ERROR)
                && methods.stream()
                        .flatMap(method -> method.meanCurve(metric.name()).stream())
                        .noneMatch(point -> Math.abs(point.scores().mean()) < ROUNDING_ERROR);
    }

    /** The lines that every chart of a metric shows, by label. */
    public Map<String, Double> guides(MetricInfo metric) {
        Map<String, Double> guides = new LinkedHashMap<>();
        references
                .perfect(metric)
                .ifPresent(value -> guides.put(
                        metric.is(Metric.Trait.ERROR)
                                ? "noise floor"
                                : metric.kind() == Metric.Kind.SAMPLING ? "log Z" : "the target's own",
                        value));
        references.uniformPolicy(metric).ifPresent(value -> guides.put("uniform policy", value));
        long calls = Math.min(
                references.mostGuesses(),
                Math.round(methods.stream()
                        .mapToDouble(MethodRuns::rewardCalls)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)));
        references
                .uniformGuessing(metric, (double) calls)
                .ifPresent(
                        value -> guides.put(String.format(Locale.ROOT, "uniform guessing, %,d draws", calls), value));
        Optional.ofNullable(experiment.judging().knownBest())
                .filter(value -> metric.equals(metric()))
                .ifPresent(value -> guides.put("known best", value));
        return guides;
    }

    private RunResult firstRun() {
        return runs().min(Comparator.comparingInt(run -> run.spec().seed())).orElseThrow();
    }

    /** A method's runs on the task that the lowest seed has, which alone can be compared object by object. */
    public MethodRuns onFirstInstance(MethodRuns method) {
        Configuration task = firstRun().spec().task();
        return new MethodRuns(
                method.entrant(),
                method.label(),
                method.runs().stream()
                        .filter(run -> run.spec().task().equals(task))
                        .toList());
    }

    /** That of the first instance. */
    public Optional<Reference> firstReference() {
        return references.of(firstRun());
    }

    Optional<Reference.Answers> firstAnswers() {
        return firstReference().flatMap(Reference::answers);
    }

    /** The names of the first instance's components. */
    public List<String> components() {
        return firstReference()
                .map(Reference::components)
                .orElse(experiment.facts().components());
    }

    /** Their probabilities under the target; empty without a reliable reference. */
    public List<Double> referenceMarginals() {
        return firstAnswers()
                .filter(answers -> references.isReliable())
                .map(Reference.Answers::marginals)
                .orElse(experiment.facts().marginals());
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
        double start = methods.stream()
                .flatMap(method -> method.meanCurve(metric().name()).stream().limit(1))
                .mapToDouble(point -> sign * point.scores().mean())
                .min()
                .orElse(Double.NaN);
        double best = methods.stream()
                .mapToDouble(method -> sign * finalScores(method).mean())
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        return sign * (best - (1 - SHARE_OF_THE_WAY) * Math.abs(best - start));
    }
}
