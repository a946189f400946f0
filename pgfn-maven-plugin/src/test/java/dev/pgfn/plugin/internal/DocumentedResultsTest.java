package dev.pgfn.plugin.internal;

import static dev.pgfn.plugin.internal.StoredRun.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.claims.Claim;
import dev.pgfn.plugin.internal.output.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the tables of docs/claims.md and docs/results.md to the stored run. */
class DocumentedResultsTest {
    private static final Pattern INTERVAL = Pattern.compile("-?[\\d.]+×? \\[-?[\\d.]+, -?[\\d.]+]");

    /** The cells of the page's first table whose header starts so, with that header as the first row. */
    private static List<List<String>> table(String page, String header) throws IOException {
        return Files.readAllLines(ROOT.resolve("docs").resolve(page)).stream()
                .dropWhile(line -> !line.startsWith(header))
                .takeWhile(line -> line.startsWith("|"))
                .filter(line -> !line.startsWith("|---"))
                .map(line -> Stream.of(line.split("\\|"))
                        .skip(1)
                        .map(cell -> cell.replaceAll("[`*]", "").strip())
                        .toList())
                .toList();
    }

    @Test
    void theVerdictsAndTheirIntervalsAreThoseThatTheRulesGive() throws IOException {
        List<Claim> claims = StoredRun.claims();
        List<List<String>> rows =
                table("claims.md", "| Figure | Claim |").stream().skip(1).toList();
        assertThat(rows).hasSize(12).zipSatisfy(claims, (row, claim) -> {
            assertThat(row.get(0) + " " + row.get(2)).isEqualTo(claim.figure() + " " + claim.verdictInWords());
            String measured = Stream.concat(claim.parts().stream().map(Claim.Part::effect), claim.beside().stream())
                    .collect(Collectors.joining(" "));
            assertThat(intervals(row.get(3))).isSubsetOf(intervals(measured));
        });
    }

    private static List<String> intervals(String text) {
        return INTERVAL.matcher(text).results().map(MatchResult::group).toList();
    }

    @ParameterizedTest
    @CsvSource({"fair,kl", "shared,kl", "hard,marginal_l1"})
    void aTableOfScoresHoldsTheStoredMeans(String suite, String metric) throws IOException {
        List<List<String>> rows = table("results.md", "| `" + metric + "` | `" + suite + "-");
        List<String> header = rows.get(0);
        assertThat(rows.subList(1, rows.size()))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.subList(1, row.size()))
                        .as(row.get(0))
                        .isEqualTo(IntStream.range(1, header.size())
                                .mapToObj(column -> cellUnder(header.get(column), metric, row.get(0)))
                                .toList()));
    }

    /** A column's heading is an experiment, and then its metric if that is not the table's. */
    private static String cellUnder(String heading, String usualMetric, String row) {
        String[] parts = heading.split(", ");
        return cell(StoredRun.experiment(parts[0]), parts.length > 1 ? parts[1] : usualMetric, row);
    }

    @Test
    void theStudyOfLevellingOffIsToldAsItRan() throws IOException {
        Comparison study = StoredRun.experiment("one-change");
        double best = study.method("pgfn").orElseThrow().meanCurve("kl").stream()
                .mapToDouble(point -> point.scores().mean())
                .min()
                .orElseThrow();
        assertThat(StoredRun.page("docs/results.md"))
                .contains("falls to %s and then rises to %s"
                        .formatted(Numbers.rounded(best, 2), cell(study, "kl", "pgfn")))
                .contains(
                        "It ends at %s with exact draws from the target as particles, at %s with a tenth of the flow's rate, and at %s and %s"
                                .formatted(divergences(study, "exact-particles", "slow-flow", "narrow", "wide")))
                .contains("`depth: uniform` it ends at " + cell(study, "kl", "uniform-depths"))
                .contains("a `kl` of %s, against %s with the paper's depths and %s for"
                        .formatted(divergences(
                                StoredRun.experiment("uniform-depths"), "uniform-depths", "pgfn", "tb-variance")));
    }

    @Test
    void withTheSharedNetworkTheParticlesWinWhereTheDocsSay() {
        assertThat(StoredRun.of("shared").comparisons())
                .filteredOn(task -> StoredRun.beats(task, "kl", "pgfn", "db"))
                .map(Comparison::title)
                .containsExactly("shared-sets", "shared-phylo");
        assertThat(StoredRun.warnedRuns("shared")).containsOnly("shared-sets db", "shared-dag pgfn");
    }

    private static Object[] divergences(Comparison experiment, String... methods) {
        return Stream.of(methods).map(method -> cell(experiment, "kl", method)).toArray();
    }

    private static String cell(Comparison experiment, String metric, String row) {
        MetricInfo info = experiment.metric(metric).orElseThrow();
        Optional<Double> score = switch (row) {
            case "Uniform policy" -> experiment.references().uniformPolicy(info);
            case "Noise floor" -> experiment.references().perfect(info);
            default ->
                experiment.method(row).map(method -> method.finalScores(metric).mean());
        };
        return score.filter(Double::isFinite)
                .map(value -> StoredRun.shown(info, value))
                .orElse("");
    }
}
