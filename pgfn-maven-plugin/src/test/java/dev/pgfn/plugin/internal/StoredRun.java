package dev.pgfn.plugin.internal;

import static org.assertj.core.api.Assertions.fail;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.analysis.TrainingWarnings;
import dev.pgfn.plugin.internal.claims.Claim;
import dev.pgfn.plugin.internal.claims.Claims;
import dev.pgfn.plugin.internal.output.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The reference run in reports/, of which each folder is read once. */
public final class StoredRun {
    public static final Path ROOT = Path.of(System.getProperty("pgfn.test.root"));
    private static final Map<String, Results> READ = new ConcurrentHashMap<>();

    private StoredRun() {}

    public static Results of(String suite) {
        return READ.computeIfAbsent(
                suite,
                name -> Results.load(
                        List.of(ResultStore.open(ROOT.resolve("reports").resolve(name))),
                        file -> fail(file + " is damaged")));
    }

    /** An experiment that ran on one kind of processor. */
    public static Comparison experiment(String name) {
        return Stream.of("paper", "fair", "shared", "tfbind8", "hard", "levelling-off")
                .flatMap(suite -> of(suite).comparisons().stream())
                .filter(comparison -> comparison.title().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The method of each run that trained badly. */
    public static Stream<String> warnedMethods(Comparison experiment) {
        return experiment
                .runs()
                .filter(run -> !TrainingWarnings.of(experiment, run).isEmpty())
                .map(run -> run.spec().method());
    }

    /** A score as the docs' tables give it. Search scores differ only in their third digit. */
    static String shown(MetricInfo metric, double score) {
        // Three decimals are all that the samples of a checkpoint can tell.
        return Numbers.rounded(score < 0.0005 ? 0 : score, metric.higherIsBetter() ? 3 : 2);
    }

    /** A page of the project's, on one line. */
    public static String page(String path) throws IOException {
        return Files.readString(ROOT.resolve(path)).replaceAll("\\s+", " ");
    }

    static List<Claim> claims() {
        return Claims.judge(of("paper").comparisons());
    }
}
