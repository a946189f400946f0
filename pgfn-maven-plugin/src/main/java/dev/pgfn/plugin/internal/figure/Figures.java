package dev.pgfn.plugin.internal.figure;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import dev.pgfn.plugin.internal.analysis.Palette;
import dev.pgfn.plugin.internal.analysis.Profiles;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.analysis.Spread;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which figures some results give, and what each shows. */
public final class Figures {
    private static final int MOST_PANELS = 3;
    private static final Figure.Axis SECONDS = new Figure.Axis("training time (s)", false);
    private static final String BAND = " Means over seeds, ± one standard deviation.";

    private static final List<String> PAIR = List.of("pgfn", "tb");
    private static final List<String> RIVALS = List.of("pgfn", "tb", "at", "ace", "ls");

    /** The methods of the paper's figures; any other figure has all. */
    private static final Map<String, List<String>> METHODS =
            Map.of("figure-4a", PAIR, "figure-4b", PAIR, "figure-8", RIVALS, "figure-9a", RIVALS, "figure-9b", RIVALS);

    private final Palette palette;
    private final Map<String, Figure> figures = new LinkedHashMap<>();

    private Figures(Palette palette) {
        this.palette = palette;
    }

    /** Named figures first. An experiment that names none gets one of its own. */
    public static List<Figure> of(Results results, Palette palette) {
        Figures all = new Figures(palette);
        results.byOrigin().forEach((origin, heats) -> {
            String suffix = origin.isEmpty() ? "" : " " + origin;
            heats.stream()
                    .flatMap(heat -> heat.experiment().judging().figures().stream())
                    .distinct()
                    .sorted()
                    .forEach(name -> all.addNamed(
                            name,
                            suffix,
                            heats.stream().filter(heat -> heat.isIn(name)).toList()));
        });
        results.heats().stream()
                .filter(heat -> heat.experiment().judging().figures().stream().allMatch(Profiles.FIGURE::equals))
                .forEach(heat -> all.add(heat.title(), "", heat.title() + "." + BAND, all.ownPanels(heat)));
        return List.copyOf(all.figures.values());
    }

    private void addNamed(String name, String suffix, List<Heat> heats) {
        String caption = name + suffix + ".";
        // The caption may name the processor too, which would make a poor file name.
        String origin = heats.get(0).origin();
        switch (name) {
            case "figure-5" ->
                heats.forEach(heat ->
                        add(name, origin, caption + BAND, List.of(scores(heat, heat.metric(), name), rhat(heat))));
            case "figure-8" -> {
                add(
                        name,
                        origin,
                        caption + BAND,
                        bySize(
                                heats,
                                new Figure.Axis("time per step (ms)", true),
                                lane -> lane.spread(RunResult::millisPerStep)));
                add(
                        "network-rows",
                        origin,
                        "Network evaluations in a step" + suffix + "." + BAND,
                        bySize(
                                heats,
                                new Figure.Axis("network rows per step", true),
                                lane -> lane.perStep(RunResult.Checkpoint::networkRows)));
            }
            case Profiles.FIGURE ->
                Profiles.of(heats)
                        .ifPresent(profiles -> add(
                                name,
                                origin,
                                "Performance profiles" + suffix + ". The intervals are in the CSV file.",
                                List.of(profile(profiles))));
            default -> {
                for (int from = 0; from < heats.size(); from += MOST_PANELS) {
                    List<Heat> row = heats.subList(from, Math.min(heats.size(), from + MOST_PANELS));
                    add(
                            name,
                            origin,
                            caption + BAND,
                            row.stream()
                                    .map(heat -> scores(heat, heat.metric(), name))
                                    .toList());
                    add(
                            name + "-sampling",
                            origin,
                            "Sampling scores for " + caption + BAND,
                            row.stream()
                                    .flatMap(heat -> heat
                                            .samplingMetric()
                                            .filter(metric -> !metric.equals(heat.metric()))
                                            .map(metric -> scores(heat, metric, name))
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

    private List<Figure.Curve> curves(Stream<Lane> lanes, Function<Lane, Stream<Figure.Point>> points) {
        return lanes.map(lane -> new Figure.Curve(
                        lane.label(),
                        palette.colour(lane.name()),
                        palette.marker(lane.name()),
                        points.apply(lane)
                                .filter(point -> Double.isFinite(point.y()))
                                .toList()))
                .filter(curve -> !curve.points().isEmpty())
                .toList();
    }

    private static Stream<Lane> lanes(Heat heat, String figure) {
        List<String> wanted = METHODS.get(figure);
        boolean all = wanted == null || heat.lane("pgfn").isEmpty();
        return heat.lanes().stream()
                .filter(lane -> all || requireNonNull(wanted).contains(lane.name()));
    }

    /** The deciding metric, and then those of the two contests where they differ from it. */
    private List<Figure.Panel> ownPanels(Heat heat) {
        return Stream.of(Optional.of(heat.metric()), heat.samplingMetric(), heat.searchMetric())
                .flatMap(Optional::stream)
                .distinct()
                .map(metric -> scores(heat, metric, ""))
                .toList();
    }

    private Figure.Panel scores(Heat heat, MetricInfo metric, String figure) {
        return new Figure.Panel(
                heat.experiment().name(),
                SECONDS,
                new Figure.Axis(metric.name(), Heat.isError(metric.name())),
                curves(
                        lanes(heat, figure),
                        lane -> lane.meanCurve(metric.name()).stream()
                                .map(point -> Figure.Point.of(point.seconds(), point.scores()))),
                heat.guides(metric));
    }

    private Figure.Panel rhat(Heat heat) {
        return new Figure.Panel(
                heat.experiment().name(),
                SECONDS,
                new Figure.Axis("largest split R-hat", false),
                curves(
                        heat.lanes().stream(),
                        lane -> IntStream.range(
                                        0,
                                        lane.done().stream()
                                                .mapToInt(run -> run.rhat().size())
                                                .min()
                                                .orElse(0))
                                .mapToObj(check -> Figure.Point.of(
                                        lane.spread(run -> Optional.of(
                                                        run.rhat().get(check).seconds()))
                                                .mean(),
                                        lane.spread(run -> Optional.of(
                                                run.rhat().get(check).value()))))),
                Map.of());
    }

    /** A panel for each kind of task. */
    private List<Figure.Panel> bySize(List<Heat> heats, Figure.Axis axis, Function<Lane, Spread> measure) {
        return heats.stream()
                .sorted(Comparator.comparingLong(Heat::size))
                .collect(Collectors.groupingBy(
                        heat -> heat.experiment().task().type(),
                        () -> new TreeMap<>(Comparator.<String>reverseOrder()),
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(task -> new Figure.Panel(
                        task.getKey(),
                        new Figure.Axis(task.getKey().equals("selection") ? "rows n" : "horizon d", true),
                        axis,
                        curves(
                                lanes(task.getValue().get(0), "figure-8"),
                                lane -> task.getValue().stream()
                                        .flatMap(heat -> heat
                                                .lane(lane.name())
                                                .map(own -> Figure.Point.of((double) heat.size(), measure.apply(own)))
                                                .stream())),
                        Map.of()))
                .toList();
    }

    private Figure.Panel profile(Profiles profiles) {
        return new Figure.Panel(
                "time to the target, across tasks",
                new Figure.Axis("within this factor of the best time", true),
                new Figure.Axis("share of runs", false),
                curves(
                        profiles.methods().stream(),
                        lane -> IntStream.rangeClosed(0, 14)
                                .mapToDouble(step -> Math.pow(2, step / 2.0))
                                .mapToObj(factor -> {
                                    Profiles.Interval share = profiles.within(lane, factor);
                                    return new Figure.Point(factor, share.value(), share.low(), share.high());
                                })),
                Map.of());
    }
}
