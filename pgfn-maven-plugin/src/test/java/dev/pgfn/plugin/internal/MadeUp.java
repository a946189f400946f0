package dev.pgfn.plugin.internal;

import dev.pgfn.benchmarks.internal.metric.GeneralMetrics;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Machine;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.benchmarks.internal.result.TaskView;
import dev.pgfn.benchmarks.internal.suite.Inspection;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.report.BenchmarkResults;
import dev.pgfn.plugin.internal.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Results that a test makes up, stored as a race would store them. */
public final class MadeUp implements Console {
    public static final Machine MACHINE = new Machine("A processor", "Linux", "JDK 17");
    private static final double[] TIMES = {0, 0.5, 1, 2, 4, 6, 8, 10};

    private static final Map<String, Scoring> TASKS = Stream.of(
                    "sets, size: 2", "selection, features: 4", "phylo, taxa: 4", "ising, rows: 2")
            .collect(Collectors.toMap(
                    task -> task.split(",")[0],
                    task -> Inspection.readTask("{type: " + task + "}", Path.of(""), Registry.load())));

    public final List<String> lines = new ArrayList<>();
    private final ResultStore store;
    private final List<Experiment> experiments = new ArrayList<>();

    public MadeUp(Path folder) {
        store = new ResultStore(folder);
    }

    /** A built-in metric of some task, with what a perfect sampler scores. */
    public static MetricInfo metric(String name, @Nullable Double perfect) {
        MetricInfo own = TASKS.values().stream()
                .flatMap(task -> task.metrics().stream())
                .map(GeneralMetrics::describe)
                .filter(metric -> metric.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new MetricInfo(
                name,
                own.higherIsBetter(),
                perfect,
                own.kind(),
                own.title(),
                own.meaning(),
                own.traits(),
                own.preference());
    }

    /** Plans a 10 s race on a task of two components that is judged by {@code marginal_l1}. */
    public Experiment plan(String name, int seeds, String... methods) {
        var facts = new TaskFacts(
                2,
                Map.of("size", 2L),
                "digest",
                Map.of(),
                1.5,
                List.of(name, "b"),
                List.of(0.25, 0.75),
                List.of(),
                TaskView.NONE);
        return plan(name, "sets", facts, metric("marginal_l1", 0.002), List.of(), seeds, methods);
    }

    public Experiment plan(
            String name,
            String task,
            TaskFacts facts,
            MetricInfo metric,
            List<String> figures,
            int seeds,
            String... methods) {
        List<Experiment.Entrant> entrants = Stream.of(methods)
                .map(method -> new Experiment.Entrant(method, configuration(method), method.equals("ace"), null, null))
                .toList();
        return plan(new Experiment(
                name,
                new Configuration(task, Map.of()),
                facts.completed(facts.digest(), TASKS.get(task).facts().view()),
                Budget.parse("10s"),
                1,
                IntStream.rangeClosed(1, seeds).boxed().toList(),
                entrants,
                new Experiment.Judging(List.of(metric), null, null, figures, null),
                "code",
                null,
                null,
                null,
                null));
    }

    public Experiment plan(Experiment experiment) {
        experiments.add(experiment);
        store.save(new Plan(Plan.VERSION, "made-up", experiments));
        return experiment;
    }

    /** A name such as "pgfn block=4" gives its settings too. */
    private static Configuration configuration(String name) {
        Map<String, String> settings = new HashMap<>(Map.of("rhatThreshold", "1.1"));
        Pattern.compile(" (rhat\\w+|calibrate|block|optimizer)=(\\S+)")
                .matcher(name)
                .results()
                .forEach(pair -> settings.put(pair.group(1), pair.group(2)));
        String type = settings.size() > 1 || !settings.containsValue("1.1") ? name.split(" ")[0] : name;
        settings.put("network", "mlp");
        return new Configuration(type, settings);
    }

    /** A finished run with 100 steps a second, whose score is a function of the time. */
    public static RunResult result(
            Experiment experiment, RunSpec run, Machine machine, String bestObject, DoubleUnaryOperator score) {
        List<RunResult.Checkpoint> curve = Arrays.stream(TIMES)
                .mapToObj(time -> new RunResult.Checkpoint(
                        time,
                        (long) (100 * time),
                        time,
                        (long) (6400 * time),
                        (long) (32_000 * time),
                        Map.of(experiment.judging().metrics().get(0).name(), score.applyAsDouble(time)),
                        null))
                .toList();
        return new RunResult(
                RunResult.VERSION,
                run,
                RunResult.Status.DONE,
                "",
                new RunResult.Conditions(machine, 2, "vector", 1, "2026-01-01T00:00:00Z", 1, List.of(), null),
                curve,
                Map.of("forward", 4.0, "optimizer", 6.0),
                List.of(
                        new RunResult.RhatCheck(512, 5, 9, Double.POSITIVE_INFINITY, true),
                        new RunResult.RhatCheck(900, 9, 20, 1.05, false)),
                new RunResult.Outcome(
                        experiment.facts().marginals(),
                        1.4,
                        300.0,
                        List.of(new RunResult.Found(bestObject, 3)),
                        new RunResult.Draws(2048, null, null, null, null, null),
                        null,
                        Collections.nCopies(experiment.facts().marginals().size(), 0.01),
                        new RunResult.Ratios(1.3, 0, 1.3, true),
                        List.of(),
                        null,
                        null,
                        null));
    }

    /** The same run with another curve and other checks of R-hat. */
    public static RunResult with(RunResult run, List<RunResult.Checkpoint> curve, List<RunResult.RhatCheck> rhat) {
        return new RunResult(
                run.version(),
                run.spec(),
                run.status(),
                run.message(),
                run.conditions(),
                curve,
                run.phases(),
                rhat,
                run.outcome());
    }

    /** The same run, in which every check of R-hat redrew the particles. */
    public static RunResult alwaysRedrawn(RunResult run) {
        return with(
                run,
                run.curve(),
                run.rhat().stream()
                        .map(check ->
                                new RunResult.RhatCheck(check.step(), check.seconds(), check.rewardCalls(), 2, true))
                        .toList());
    }

    /** Stores a result for every run, ending at the given score plus a thousandth for each seed. */
    public void finish(Experiment experiment, ToDoubleFunction<String> finalScore) {
        experiment
                .runs()
                .forEach(run -> save(result(
                        experiment,
                        run,
                        MACHINE,
                        "b",
                        time -> finalScore.applyAsDouble(run.method()) + 0.001 * run.seed() + 0.02 * (10 - time))));
    }

    public void save(RunResult result) {
        store.save(result);
    }

    public static List<ResultStore.Opened> opened(Path... folders) {
        return Stream.of(folders).map(ResultStore::open).toList();
    }

    public Results load() {
        return Results.load(opened(store.folder()), file -> warn("damaged"));
    }

    /** Renders, and returns the page's path. */
    public Path render(Path output, BenchmarkResults speed) {
        Report.into(output).write(opened(store.folder()), speed, this);
        return output.resolve("index.html");
    }

    @Override
    public void info(String line) {
        lines.add(line);
    }

    @Override
    public void warn(String line) {
        lines.add(line);
    }
}
