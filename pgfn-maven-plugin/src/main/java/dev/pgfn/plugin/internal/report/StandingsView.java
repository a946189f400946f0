package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.core.score.Metric;
import dev.pgfn.plugin.internal.analysis.Baseline;
import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import dev.pgfn.plugin.internal.analysis.Outcome;
import dev.pgfn.plugin.internal.analysis.Palette;
import dev.pgfn.plugin.internal.analysis.Trust;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** One of a heat's two contests, sampling or search, as a headline and a table. */
record StandingsView(
        String contest,
        String question,
        String colour,
        String headline,
        String detail,
        List<String> notes,
        List<String> columns,
        List<Row> rows) {
    private static final String ABSENT = "–";

    /** A method, or with no colour something to compare the methods with. */
    record Row(
            String label,
            String network,
            String colour,
            List<String> cells,
            String trust,
            String trustStyle,
            String reason) {}

    static StandingsView ofSampling(Heat heat, Palette palette) {
        Optional<MetricInfo> ranking = heat.samplingMetric();
        List<String> names = Stream.of(
                        ranking.map(MetricInfo::name).stream(),
                        Stream.of(MetricInfo.KL, MetricInfo.ELBO, MetricInfo.EUBO, MetricInfo.ESS),
                        Stream.concat(heat.metrics(Metric.Kind.SAMPLING), heat.metrics(Metric.Kind.PROPERTY))
                                .map(MetricInfo::name)
                                .filter(name -> heat.runs()
                                        .anyMatch(run -> run.finalScore(name).isPresent())))
                .flatMap(part -> part)
                .distinct()
                .toList();
        List<Row> rows = new ArrayList<>();
        for (Lane lane : ranking.map(heat::standings).orElse(heat.lanes())) {
            Trust trust = Trust.of(heat, lane);
            rows.add(new Row(
                    lane.label(),
                    lane.entrant().network(),
                    palette.colour(lane.name()),
                    names.stream()
                            .map(name -> lane.finalScores(name).toString())
                            .toList(),
                    trust.level().words(),
                    styleOf(trust),
                    trust.reason()));
        }
        BiConsumer<String, Function<MetricInfo, Optional<Double>>> compare = (label, score) -> {
            List<String> cells = names.stream()
                    .map(name ->
                            heat.metric(name).flatMap(score).map(Numbers::show).orElse(ABSENT))
                    .toList();
            if (!cells.stream().allMatch(ABSENT::equals)) {
                rows.add(new Row(label, "", "", cells, "", "", ""));
            }
        };
        compare.accept("A perfect sampler", heat.baseline()::perfect);
        compare.accept("The uniform policy", heat.baseline()::uniformPolicy);
        return of(
                "sampling",
                "Who samples best",
                Outcome.ofSampling(heat),
                palette,
                referenceNotes(heat),
                names.stream()
                        .map(name ->
                                heat.metric(name).map(StandingsView::heading).orElse(name))
                        .toList(),
                rows);
    }

    static String styleOf(Trust trust) {
        return trust.level().words().replace(' ', '-');
    }

    static String heading(MetricInfo metric) {
        return metric.name() + (metric.judges() == Metric.Kind.PROPERTY ? "" : metric.higherIsBetter() ? " ↑" : " ↓");
    }

    /** What the sampling scores rest on. */
    static List<String> referenceNotes(Heat heat) {
        Baseline baseline = heat.baseline();
        if (baseline.references().isEmpty()) {
            return List.of("These results were stored without a reference, so the scores that need one are absent.");
        }
        if (!baseline.isReliable()) {
            return List.of("There is no reliable reference. " + baseline.doubt() + " The methods are ranked by "
                    + heat.samplingMetric().map(MetricInfo::name).orElse("")
                    + ", and any kl, eubo and errors shown are not to be cited.");
        }
        return baseline.references().values().stream()
                .map(reference -> ("Reference: " + reference.summary() + " " + reference.message()).strip())
                .toList();
    }

    static StandingsView ofSearch(Heat heat, Palette palette) {
        List<MetricInfo> metrics = heat.metrics(Metric.Kind.SEARCH).toList();
        Optional<MetricInfo> ranking = heat.searchMetric();
        Baseline baseline = heat.baseline();
        List<Row> rows = ranking.map(heat::standings).orElse(List.of()).stream()
                .map(lane -> new Row(
                        lane.label(),
                        lane.entrant().network(),
                        palette.colour(lane.name()),
                        Stream.concat(
                                        metrics.stream()
                                                .map(metric -> lane.finalScores(metric.name())
                                                        .toString()),
                                        Stream.of(
                                                Numbers.rounded(Math.rint(lane.rewardCalls()), 12),
                                                ranking.flatMap(metric ->
                                                                baseline.uniformGuessing(metric, lane.rewardCalls()))
                                                        .map(score -> Numbers.show(score)
                                                                + (lane.rewardCalls() > baseline.mostGuesses()
                                                                        ? " with " + baseline.mostGuesses()
                                                                        : ""))
                                                        .orElse(ABSENT)))
                                .toList(),
                        "",
                        "",
                        ""))
                .toList();
        return of(
                "search",
                "Who finds the best objects",
                Outcome.ofSearch(heat),
                palette,
                List.of(),
                Stream.concat(
                                metrics.stream().map(StandingsView::heading),
                                Stream.of("Reward calls", "Uniform guessing, with as many calls"))
                        .toList(),
                rows);
    }

    private static StandingsView of(
            String contest,
            String question,
            Outcome outcome,
            Palette palette,
            List<String> notes,
            List<String> columns,
            List<Row> rows) {
        return new StandingsView(
                contest,
                question,
                outcome.leader().map(lane -> palette.colour(lane.name())).orElse("#777777"),
                outcome.headline(),
                outcome.detail(),
                notes,
                columns,
                rows);
    }

    boolean showsTrust() {
        return rows.stream().anyMatch(row -> !row.trust().isEmpty());
    }
}
