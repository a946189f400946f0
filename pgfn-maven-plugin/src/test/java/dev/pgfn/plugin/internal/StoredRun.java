package dev.pgfn.plugin.internal;

import static org.assertj.core.api.Assertions.fail;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.TuningRounds;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Ranking;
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
    static final List<String> FOLDERS = List.of("paper", "fair", "fair-relapses", "shared", "hard", "levelling-off");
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
        return FOLDERS.stream()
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

    /** The experiment and the method of each run in the folder that trained badly. */
    static List<String> warnedRuns(String folder) {
        return of(folder).comparisons().stream()
                .flatMap(experiment -> warnedMethods(experiment).map(method -> experiment.title() + " " + method))
                .toList();
    }

    /** How many of the folder's searches over a setting chose an end of its list, as in "3 of the 20". */
    static String chosenAtTheEdge(String folder, String setting) {
        List<TuningRounds> searches = of(folder).comparisons().stream()
                .flatMap(experiment -> experiment.tuning().orElseThrow().methods().stream())
                .filter(method -> method.search().varied().contains(setting))
                .toList();
        return searches.stream()
                        .filter(method -> method.atTheEdge().contains(setting))
                        .count() + " of the " + searches.size();
    }

    /** A method's mean final score, as the docs give it. */
    public static String score(String name, String metric, String method) {
        Comparison experiment = experiment(name);
        return shown(
                experiment.metric(metric).orElseThrow(),
                experiment.method(method).orElseThrow().finalScores(metric).mean());
    }

    /** Whether the first method wins against the second, by the rule of the report. */
    static boolean beats(Comparison task, String metric, String method, String other) {
        return new Ranking(task, task.metric(metric).orElseThrow())
                .beats(task.method(method).orElseThrow(), task.method(other).orElseThrow());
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
