package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import dev.pgfn.plugin.internal.analysis.Palette;
import dev.pgfn.plugin.internal.analysis.Spread;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words and tables of one heat on the page. */
record HeatView(
        int index,
        String title,
        String task,
        StandingsView sampling,
        StandingsView search,
        String metric,
        String target,
        String exactLogZ,
        List<Row> rows,
        boolean hasSharedNetwork,
        List<String> warnings,
        List<TuningView> tuning,
        List<DistributionView> distributions,
        List<FoundView> found,
        List<Fact> facts) {
    /** A method's line in the standings. */
    record Row(
            int lane,
            String label,
            String colour,
            String score,
            String finished,
            String timeToTarget,
            String millisPerStep,
            String rowsPerStep,
            String descriptionsPerStep,
            String rewardsPerStep,
            String logZ) {}

    record Fact(String name, String value) {}

    static HeatView of(int index, Heat heat, Palette palette) {
        Experiment experiment = heat.experiment();

        double target = heat.target();
        Double logZ = experiment.facts().logZ();
        String shape = experiment.facts().shape().entrySet().stream()
                .map(entry -> ", " + entry.getKey().replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT) + " "
                        + entry.getValue())
                .collect(Collectors.joining());
        return new HeatView(
                index,
                heat.title(),
                experiment.task().type() + shape + "; " + experiment.budget() + " a run"
                        + (experiment.instances() == null
                                ? ""
                                : "; each seed has its own instance, and objects and probabilities are shown for the first"),
                StandingsView.ofSampling(heat, palette),
                StandingsView.ofSearch(heat, palette),
                StandingsView.heading(heat.metric()),
                Numbers.show(target),
                logZ == null ? "" : Numbers.show(logZ),
                heat.standings().stream()
                        .map(lane -> row(heat, lane, target, palette))
                        .toList(),
                heat.lanes().stream().anyMatch(lane -> lane.entrant().network().equalsIgnoreCase("shared")),
                Stream.concat(
                                experiment.eachWarning(),
                                heat.tuning().stream().flatMap(tuning -> tuning.warnings().stream()))
                        .toList(),
                heat.tuning().map(TuningView::of).stream().toList(),
                DistributionView.of(heat),
                FoundView.of(heat),
                facts(heat));
    }

    private static Row row(Heat heat, Lane lane, double target, Palette palette) {
        Spread times = lane.secondsTo(heat.metric(), target);
        long reached = Arrays.stream(times.values()).filter(Double::isFinite).count();
        String time = (Double.isFinite(times.median()) ? Numbers.rounded(times.median(), 3) + " s" : "missed")
                + (reached == 0 || reached == times.count()
                        ? ""
                        : " (" + reached + " of " + times.count() + " reached it)");
        Spread logZ = lane.spread(run -> Optional.ofNullable(run.outcome()).map(RunResult.Outcome::logZ));
        Spread sampleSize =
                lane.spread(run -> Optional.ofNullable(run.outcome()).map(RunResult.Outcome::effectiveSampleSize));
        return new Row(
                heat.lanes().indexOf(lane),
                lane.label(),
                palette.colour(lane.name()),
                heat.finalScores(lane).toString(),
                lane.done().size() + " of " + lane.runs().size(),
                time,
                Numbers.rounded(lane.spread(RunResult::millisPerStep).mean(), 3),
                Numbers.rounded(
                        Math.rint(
                                lane.perStep(RunResult.Checkpoint::networkRows).mean()),
                        9),
                Numbers.rounded(
                        Math.rint(lane.perStep(point -> Objects.requireNonNullElse(point.descriptions(), 0L))
                                .mean()),
                        9),
                Numbers.rounded(lane.perStep(RunResult.Checkpoint::rewardCalls).mean(), 3),
                logZ.count() == 0
                        ? "–"
                        : Numbers.show(logZ.mean()) + " (" + Numbers.rounded(sampleSize.mean(), 3) + ")");
    }

    private static List<Fact> facts(Heat heat) {
        Experiment experiment = heat.experiment();
        Function<Function<RunResult.Conditions, Object>, String> distinct = field -> heat.lanes().stream()
                .flatMap(lane -> lane.runs().stream())
                .map(run -> field.apply(run.conditions()).toString())
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining("; "));
        Map<String, String> task = new TreeMap<>(experiment.task().settings());
        experiment.facts().derived().forEach((name, value) -> task.put(name, Numbers.rounded(value, 6)));
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("Task", describe(experiment.task().type(), task)));
        experiment.facts().notes().forEach(note -> facts.add(new Fact("Note", note)));
        heat.lanes()
                .forEach(lane -> facts.add(new Fact(
                        lane.label(),
                        describe(
                                lane.entrant().training().type(),
                                lane.entrant().training().settings()))));
        facts.add(new Fact("Machine", heat.machine() + "; cores: " + distinct.apply(RunResult.Conditions::cores)));
        facts.add(new Fact("Runs at once", distinct.apply(RunResult.Conditions::sharedBy)));
        facts.add(new Fact("Engine", distinct.apply(RunResult.Conditions::engine)));
        facts.add(new Fact("Code version", experiment.codeVersion()));
        facts.add(new Fact("Data digest", experiment.facts().digest()));
        return facts;
    }

    private static String describe(String type, Map<String, String> settings) {
        return "type: " + type
                + settings.entrySet().stream()
                        .filter(entry -> !entry.getValue().isEmpty())
                        .map(entry ->
                                ", " + entry.getKey() + ": " + entry.getValue().replace(Setting.LIST_SEPARATOR, " | "))
                        .collect(Collectors.joining());
    }
}
