package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.benchmarks.internal.result.TuningRounds;
import dev.pgfn.core.internal.Names;
import dev.pgfn.plugin.internal.analysis.Glossary;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What was tried for each method, and what was chosen. */
record TuningView(String summary, Table choices, Table tried) {
    record Table(List<Row> rows) {}

    /** {@code edge} names the chosen settings that lie at an end of their lists. */
    record Row(String candidate, String budget, String metric, String score, boolean chosen, String edge) {}

    static TuningView of(TuningResults results) {
        Tuning tuning = results.tuning();
        String seeds = Names.count(tuning.seedsOf(0).size(), "seed") + " that the race does not use.";
        List<Row> rows = results.methods().stream().flatMap(TuningView::rows).toList();
        return new TuningView(
                (tuning.roundCount() == 1
                                ? "Each combination ran for " + tuning.budget() + " on " + seeds
                                : "Every method had the same budget in each of " + tuning.roundCount()
                                        + " rounds, and shared it among the combinations that had done best so far. Each round had "
                                        + seeds + " A combination's longest runs give its score.")
                        + " Only the best of each method raced.",
                new Table(rows.stream().filter(Row::chosen).toList()),
                new Table(rows));
    }

    private static Stream<Row> rows(TuningRounds method) {
        Optional<Experiment.Entrant> best = method.choice();
        String metric = StandingsView.heading(method.metric());
        List<String> edges = method.atTheEdge();
        return method.search().candidates().stream()
                .filter(candidate -> method.scores(candidate).length > 0)
                .map(candidate -> {
                    SeedValues scores = new SeedValues(method.scores(candidate));
                    boolean chosen = best.equals(Optional.of(candidate));
                    return new Row(
                            Glossary.method(candidate).title(),
                            method.budgetOf(candidate).toString().replace(' ', '\u00A0'),
                            metric,
                            scores.count() > 0 && Double.isNaN(scores.mean()) ? "did not finish" : scores.toString(),
                            chosen,
                            chosen && !edges.isEmpty()
                                    ? ", at an end of the list for " + String.join(" and ", edges)
                                    : "");
                });
    }
}
