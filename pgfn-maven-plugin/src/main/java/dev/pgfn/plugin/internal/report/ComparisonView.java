package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.score.TaskCaption;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Glossary;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import dev.pgfn.plugin.internal.figure.Palette;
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
import java.util.stream.IntStream;

/** The words and tables of one comparison on the page. */
record ComparisonView(
        int index,
        String title,
        String task,
        String model,
        List<LegendEntry> legend,
        StandingsView sampling,
        StandingsView search,
        String metric,
        String target,
        String exactLogZ,
        List<Row> rows,
        boolean hasSharedNetwork,
        boolean hasSiteNetwork,
        String calls,
        boolean ofCalls,
        List<String> warnings,
        List<TuningView> tuning,
        List<GalleryView> galleries,
        List<DistributionView> distributions,
        List<FoundView> found,
        List<Fact> facts) {
    /** A method's line in the standings. */
    record Row(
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

    /** A method, by its place in the chart's data. */
    record LegendEntry(int method, String label, Palette.Style style) {}

    record Fact(String name, String value) {}

    static ComparisonView of(int index, Comparison comparison, CallsMade calls, Palette palette) {
        Experiment experiment = comparison.experiment();

        double target = comparison.target();
        Double logZ = experiment.facts().logZ();
        String shape = experiment.facts().shape().entrySet().stream()
                .map(entry ->
                        entry.getKey().replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT) + " " + entry.getValue())
                .collect(Collectors.joining(", "));
        TaskCaption task = comparison.task();
        return new ComparisonView(
                index,
                comparison.title(),
                task.title() + (shape.isEmpty() ? ". " : " (" + shape + "). ") + task.explanation()
                        + " A run trains for " + experiment.budget() + "."
                        + (experiment.instances() == null
                                ? ""
                                : " Each seed has its own instance, and objects and probabilities are shown for the first."),
                task.model(),
                IntStream.range(0, comparison.methods().size())
                        .mapToObj(i -> new LegendEntry(
                                i,
                                comparison.methods().get(i).label(),
                                palette.of(comparison.methods().get(i))))
                        .toList(),
                StandingsView.ofSampling(comparison, palette),
                StandingsView.ofSearch(comparison, palette),
                StandingsView.heading(comparison.metric()),
                Numbers.show(target),
                logZ == null ? "" : Numbers.show(logZ),
                comparison.standings().stream()
                        .map(method -> row(comparison, method, target, palette))
                        .toList(),
                uses(comparison, NetworkSpec.SHARED),
                uses(comparison, NetworkSpec.SITE),
                calls.statement(comparison),
                experiment.budget().ofCalls(),
                comparison.warnings(),
                comparison.tuning().map(TuningView::of).stream().toList(),
                GalleryView.of(comparison, palette),
                DistributionView.of(comparison),
                FoundView.of(comparison),
                facts(comparison));
    }

    private static boolean uses(Comparison comparison, String network) {
        return comparison.methods().stream()
                .anyMatch(method -> Glossary.network(method.entrant()).equalsIgnoreCase(network));
    }

    private static Row row(Comparison comparison, MethodRuns method, double target, Palette palette) {
        SeedValues times = method.secondsTo(comparison.metric(), target);
        long reached = Arrays.stream(times.values()).filter(Double::isFinite).count();
        String time = (Double.isFinite(times.median())
                        ? Numbers.rounded(times.median(), 3) + " s"
                        : times.count() == 0 ? "not measured" : "missed")
                + (reached == 0 || reached == times.count()
                        ? ""
                        : " (" + reached + " of " + times.count() + " reached it)");
        SeedValues logZ =
                method.overSeeds(run -> Optional.ofNullable(run.outcome()).map(RunResult.Outcome::logZ));
        SeedValues sampleSize =
                method.overSeeds(run -> Optional.ofNullable(run.outcome()).map(RunResult.Outcome::effectiveSampleSize));
        return new Row(
                method.label(),
                palette.of(method).colour(),
                comparison.finalScores(method).toString(),
                method.done().size() + " of " + method.runs().size(),
                time,
                Numbers.rounded(method.overSeeds(RunResult::millisPerStep).mean(), 3),
                method.countsNetworkRows()
                        ? Numbers.rounded(
                                Math.rint(method.perStep(RunResult.Checkpoint::networkRows)
                                        .mean()),
                                9)
                        : "not measured",
                Numbers.rounded(
                        Math.rint(method.perStep(point -> Objects.requireNonNullElse(point.descriptions(), 0L))
                                .mean()),
                        9),
                Numbers.rounded(
                        method.perStep(RunResult.Checkpoint::rewardCalls).mean(), 3),
                logZ.count() == 0
                        ? "–"
                        : Numbers.show(logZ.mean())
                                + (sampleSize.count() == 0 ? "" : " (" + Numbers.rounded(sampleSize.mean(), 3) + ")"));
    }

    private static List<Fact> facts(Comparison comparison) {
        Experiment experiment = comparison.experiment();
        Function<Function<RunResult.Conditions, Object>, String> distinct = field -> comparison
                .runs()
                .map(run -> field.apply(run.conditions()).toString())
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining("; "));
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("Task", describe(experiment.task(), experiment.facts())));
        experiment.facts().notes().forEach(note -> facts.add(new Fact("Note", note)));
        comparison
                .methods()
                .forEach(method -> facts.add(new Fact(
                        method.label(),
                        describe(method.entrant().training().type(), Glossary.settings(method.entrant())))));
        facts.add(
                new Fact("Machine", comparison.machine() + "; cores: " + distinct.apply(RunResult.Conditions::cores)));
        if (experiment.budget().shareOfEarlySamples() < 1) {
            facts.add(new Fact(
                    "Checkpoints",
                    "The budget is short, so the checkpoints before the last may draw as few as an eighth of its samples."
                            + " Their noise floor is then nearly three times as high."));
        }
        facts.add(new Fact("Runs at once", distinct.apply(RunResult.Conditions::sharedBy)));
        facts.add(new Fact("Engine", distinct.apply(RunResult.Conditions::engine)));
        facts.add(new Fact("Code version", experiment.codeVersion()));
        facts.add(new Fact("Data digest", experiment.facts().digest()));
        return facts;
    }

    /** A task's settings as they were really used. */
    static String describe(Configuration task, TaskFacts facts) {
        Map<String, String> used = new TreeMap<>(task.settings());
        facts.view().unusedSettings().forEach(used::remove);
        facts.derived().forEach((name, value) -> used.put(name, Numbers.rounded(value, 6)));
        return describe(task.type(), used);
    }

    private static String describe(String type, Map<String, String> settings) {
        return "type: " + type
                + settings.entrySet().stream()
                        .filter(entry -> !entry.getValue().isEmpty())
                        .map(entry ->
                                ", " + entry.getKey() + ": " + entry.getValue().replace(Setting.LIST_SEPARATOR, " | "))
                        .collect(Collectors.joining());
    }

    boolean hasWarnings() {
        return !warnings.isEmpty();
    }
}
