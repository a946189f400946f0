package dev.pgfn.plugin.internal.figure;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.Profiles;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which figures some results give, and what each shows. */
public final class Figures {
    private static final int MOST_PANELS = 3;

    private static final Figure.Axis SECONDS = new Figure.Axis("training time (s)", Figure.Scale.LINEAR);
    private static final Figure.Axis CALLS = new Figure.Axis("reward calls", Figure.Scale.LINEAR);
    private static final Figure.Axis STEPS = new Figure.Axis("training steps", Figure.Scale.LINEAR);

    private static final String BAND = " Lines are means over the seeds, and bands are one standard deviation.";

    private static final List<String> RIVALS = List.of("pgfn", "tb", "at", "ace", "ls");
    private static final List<String> PAIR_RACE = atFullStrengthToo(List.of("pgfn", "tb"));
    private static final List<String> RIVALS_RACE = atFullStrengthToo(RIVALS);

    /** The methods of the paper's figures; any other figure has all. */
    private static final Map<String, List<String>> METHODS = Map.of(
            "figure-4a",
            PAIR_RACE,
            "figure-4b",
            PAIR_RACE,
            "figure-8",
            RIVALS,
            "figure-9a",
            RIVALS_RACE,
            "figure-9b",
            RIVALS_RACE);

    /** These leave out the suite's variants with the short R-hat window, which would hide the paper's own lines. */
    private static final List<String> ONE_WINDOW = List.of("figure-5", "figure-6a", "figure-6b");

    private final Palette palette;
    private final Map<String, Figure> figures = new LinkedHashMap<>();

    private Figures(Palette palette) {
        this.palette = palette;
    }

    /** A figure of the paper's methods alone would show a win over rivals that merely started badly. */
    private static List<String> atFullStrengthToo(List<String> methods) {
        return Stream.concat(
                        methods.stream().flatMap(method -> Stream.of(method, method + "-calibrated")),
                        Stream.of("tb-variance"))
                .toList();
    }

    /** Named figures first. An experiment that names none gets one of its own. */
    public static List<Figure> of(Results results, Palette palette) {
        Figures all = new Figures(palette);
        results.byOrigin().forEach((origin, comparisons) -> {
            String suffix = origin.isEmpty() ? "" : " " + origin;
            comparisons.stream()
                    .flatMap(comparison -> comparison.experiment().judging().figures().stream())
                    .distinct()
                    .sorted()
                    .forEach(name -> all.addNamed(
                            name,
                            suffix,
                            comparisons.stream()
                                    .filter(comparison -> comparison.isIn(name))
                                    .toList()));
        });
        results.comparisons().stream()
                .filter(comparison ->
                        comparison.experiment().judging().figures().stream().allMatch(Profiles.FIGURE::equals))
                .forEach(comparison ->
                        all.add(comparison.title(), "", comparison.title() + "." + BAND, all.ownPanels(comparison)));
        return List.copyOf(all.figures.values());
    }

    private void addNamed(String name, String suffix, List<Comparison> comparisons) {
        String caption =
                (name.matches("figure-\\d[ab]?") ? "The paper's figure " + name.substring("figure-".length()) : name)
                        + suffix + ".";
        // The caption may name the processor too, which would make a poor file name.
        String origin = comparisons.get(0).origin();
        switch (name) {
            case "figure-5" ->
                comparisons.forEach(comparison -> add(
                        name,
                        origin,
                        caption + BAND,
                        List.of(
                                scores(
                                        comparison,
                                        comparison.metric(),
                                        name,
                                        comparison.metric().heading()),
                                rhat(comparison))));
            case "figure-8" -> {
                add(
                        name,
                        origin,
                        caption + BAND,
                        bySize(
                                comparisons,
                                new Figure.Axis("time per step (ms)", Figure.Scale.LOGARITHMIC),
                                method -> method.overSeeds(RunResult::millisPerStep)));
                add(
                        "network-rows",
                        origin,
                        "Network evaluations in a step" + suffix + "." + BAND,
                        bySize(
                                comparisons,
                                new Figure.Axis(
                                        "network rows per step",
                                        "network evaluations per step",
                                        Figure.Scale.LOGARITHMIC),
                                method -> method.perStep(RunResult.Checkpoint::networkRows)));
            }
            case Profiles.FIGURE ->
                Profiles.of(comparisons)
                        .ifPresent(profiles -> add(
                                name,
                                origin,
                                "Performance profiles" + suffix + ". The intervals are in the CSV file.",
                                List.of(profile(profiles))));
            default -> {
                for (int from = 0; from < comparisons.size(); from += MOST_PANELS) {
                    List<Comparison> row = comparisons.subList(from, Math.min(comparisons.size(), from + MOST_PANELS));
                    add(
                            name,
                            origin,
                            caption + BAND,
                            row.stream()
                                    .map(comparison ->
                                            scores(comparison, comparison.metric(), name, titleAmong(comparison, row)))
                                    .toList());
                    add(
                            name + "-sampling",
                            origin,
                            caption + " These are the sampling scores." + BAND,
                            row.stream()
                                    .flatMap(comparison -> comparison
                                            .samplingMetric()
                                            .filter(metric -> !metric.equals(comparison.metric()))
                                            .map(metric ->
                                                    scores(comparison, metric, name, titleAmong(comparison, row)))
                                            .stream())
                                    .toList());
                }
            }
        }
    }

    private void add(String name, String origin, String caption, List<Figure.Panel> panels) {
        List<Figure.Panel> filled =
                panels.stream().filter(panel -> !panel.curves().isEmpty()).toList();
        // In lower case, since some file systems do not tell case apart.
        String stem = RunSpec.slug(name + origin).toLowerCase(Locale.ROOT);
        String free = Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? stem : stem + "-" + number)
                .filter(candidate -> !figures.containsKey(candidate))
                .findFirst()
                .orElseThrow();
        if (!filled.isEmpty()) {
            figures.put(free, new Figure(free, caption, filled));
        }
    }

    private List<Figure.Curve> curves(Stream<MethodRuns> methods, Function<MethodRuns, Stream<Figure.Point>> points) {
        return methods.map(method -> new Figure.Curve(
                        method.entrant().label(),
                        method.label(),
                        palette.of(method),
                        points.apply(method)
                                .filter(point -> Double.isFinite(point.y()))
                                .toList()))
                .filter(curve -> !curve.points().isEmpty())
                .toList();
    }

    private static Stream<MethodRuns> methods(Comparison comparison, String figure) {
        List<String> wanted = METHODS.get(figure);
        boolean all = wanted == null || comparison.method("pgfn").isEmpty();
        return comparison.methods().stream()
                .filter(method -> all || requireNonNull(wanted).contains(method.name()))
                .filter(method -> !(ONE_WINDOW.contains(figure) && method.name().endsWith("-window-8")));
    }

    /** The deciding metric, and then those of the two contests where they differ from it. */
    private List<Figure.Panel> ownPanels(Comparison comparison) {
        return Stream.of(Optional.of(comparison.metric()), comparison.samplingMetric(), comparison.searchMetric())
                .flatMap(Optional::stream)
                .distinct()
                .map(metric ->
                        scores(comparison, metric, "", comparison.experiment().name() + ": " + metric.title()))
                .toList();
    }

    /** The task and its size where those tell the paper's panels apart, and otherwise the experiment's name. */
    private static String titleAmong(Comparison comparison, List<Comparison> row) {
        Function<Comparison, String> bySize = one -> one.task().title() + ", " + one.sizeLabel();
        boolean ofThePaper =
                comparison.experiment().judging().figures().stream().anyMatch(name -> name.startsWith("figure-"));
        return ofThePaper && row.stream().map(bySize).distinct().count() == row.size()
                ? bySize.apply(comparison)
                : comparison.title();
    }

    private Figure.Panel scores(Comparison comparison, MetricInfo metric, String figure, String title) {
        Budget budget = comparison.experiment().budget();
        return new Figure.Panel(
                comparison.experiment().name(),
                title,
                budget.timed() ? SECONDS : budget.ofCalls() ? CALLS : STEPS,
                new Figure.Axis(
                        metric.name(),
                        metric.title(),
                        comparison.suitsALogAxis(metric) ? Figure.Scale.LOGARITHMIC : Figure.Scale.LINEAR),
                curves(
                        methods(comparison, figure),
                        method -> method.meanCurve(metric.name()).stream()
                                .map(point -> Figure.Point.of(
                                        budget.timed()
                                                ? point.seconds()
                                                : budget.ofCalls() ? point.rewardCalls() : point.steps(),
                                        point.scores()))),
                comparison.guides(metric),
                Figure.Line.STRAIGHT);
    }

    private Figure.Panel rhat(Comparison comparison) {
        boolean timed = comparison.experiment().budget().timed();
        return new Figure.Panel(
                comparison.experiment().name(),
                "Mixing of the particles",
                timed ? SECONDS : STEPS,
                new Figure.Axis("largest split R-hat", Figure.Scale.LINEAR),
                curves(
                        methods(comparison, "figure-5"),
                        method -> IntStream.range(
                                        0,
                                        method.done().stream()
                                                .mapToInt(run -> run.rhat().size())
                                                .min()
                                                .orElse(0))
                                .mapToObj(check -> Figure.Point.of(
                                        method.overSeeds(run -> Optional.of(
                                                                run.rhat().get(check))
                                                        .map(at -> timed ? at.seconds() : (double) at.step()))
                                                .mean(),
                                        method.overSeeds(run -> Optional.of(
                                                run.rhat().get(check).value()))))),
                Map.of(),
                Figure.Line.STRAIGHT);
    }

    /** A panel for each kind of task. */
    private List<Figure.Panel> bySize(
            List<Comparison> comparisons, Figure.Axis axis, Function<MethodRuns, SeedValues> measure) {
        return comparisons.stream()
                .sorted(Comparator.comparingLong(Comparison::size))
                .collect(Collectors.groupingBy(
                        comparison -> comparison.experiment().task().type(),
                        () -> new TreeMap<>(Comparator.<String>reverseOrder()),
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(task -> new Figure.Panel(
                        task.getKey(),
                        task.getValue().get(0).task().title(),
                        new Figure.Axis(
                                task.getValue().get(0).isSizedByRows() ? "rows n" : "horizon d", Figure.Scale.SIZES),
                        axis,
                        curves(
                                racedAtAnySize(task.getValue()),
                                method -> task.getValue().stream()
                                        .flatMap(comparison -> comparison
                                                .method(method.name())
                                                .map(own ->
                                                        Figure.Point.of((double) comparison.size(), measure.apply(own)))
                                                .stream())),
                        Map.of(),
                        Figure.Line.STRAIGHT))
                .toList();
    }

    private static Stream<MethodRuns> racedAtAnySize(List<Comparison> sizes) {
        Map<String, MethodRuns> byName = new LinkedHashMap<>();
        sizes.stream()
                .flatMap(size -> methods(size, "figure-8"))
                .forEach(method -> byName.putIfAbsent(method.name(), method));
        return byName.values().stream();
    }

    private Figure.Panel profile(Profiles profiles) {
        double end = 2
                * profiles.methods().stream()
                        .flatMapToDouble(method -> Arrays.stream(profiles.rises(method)))
                        .max()
                        .orElse(1);
        return new Figure.Panel(
                "time to the target, across tasks",
                "Time to the target, across tasks",
                new Figure.Axis("within this factor of the best time", Figure.Scale.LOGARITHMIC),
                new Figure.Axis("share of runs", Figure.Scale.LINEAR),
                curves(
                        profiles.methods().stream(),
                        method -> DoubleStream.concat(DoubleStream.of(1, end), Arrays.stream(profiles.rises(method)))
                                .sorted()
                                .mapToObj(factor -> {
                                    Profiles.Interval share = profiles.within(method, factor);
                                    return new Figure.Point(factor, share.value(), share.low(), share.high());
                                })),
                Map.of(),
                Figure.Line.STEPS);
    }
}
