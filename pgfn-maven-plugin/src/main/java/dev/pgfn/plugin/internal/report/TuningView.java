package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.core.internal.Names;
import dev.pgfn.plugin.internal.analysis.Glossary;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.List;
import java.util.Optional;

/** What was tried for each method, and what was chosen. */
record TuningView(String summary, List<Row> rows) {
    record Row(String candidate, String metric, String score, boolean chosen) {}

    static TuningView of(TuningResults results) {
        Tuning tuning = results.tuning();
        return new TuningView(
                "Each combination ran for " + tuning.budget() + " on "
                        + Names.count(tuning.seeds().size(), "seed")
                        + " that the race does not use. Only the best of each method raced.",
                tuning.methods().stream()
                        .flatMap(search -> {
                            Optional<Experiment.Entrant> best = results.choice(search);
                            String metric = StandingsView.heading(results.metric(search));
                            return search.candidates().stream().map(candidate -> {
                                SeedValues scores = new SeedValues(results.scores(search, candidate));
                                return new Row(
                                        Glossary.method(candidate).title(),
                                        metric,
                                        scores.count() > 0 && Double.isNaN(scores.mean())
                                                ? "did not finish"
                                                : scores.toString(),
                                        best.equals(Optional.of(candidate)));
                            });
                        })
                        .toList());
    }
}
