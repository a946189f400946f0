package dev.pgfn.plugin.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.race.Pending;
import dev.pgfn.benchmarks.internal.race.Race;
import dev.pgfn.benchmarks.internal.race.UserCode;
import dev.pgfn.benchmarks.internal.race.WorkerJvm;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.Extension;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.plugin.internal.FaultyMethods;
import dev.pgfn.plugin.internal.MadeUp;
import dev.pgfn.plugin.internal.UsersCode;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Marginal;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.Trust;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a suite, through real workers, to what the report says of sampling. */
@Tag("slow")
class SamplingStandingsTest {
    @TempDir
    Path folder;

    private Comparison race(String suite) throws Exception {
        return race(folder, suite);
    }

    static Comparison race(Path folder, String suite) throws Exception {
        Path extensions = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        Files.writeString(
                extensions.resolve(Extension.class.getName()),
                UsersCode.class.getName() + "\n" + FaultyMethods.class.getName());
        List<Path> users = List.of(folder.resolve("classes"));
        Suite checked = UserCode.with(
                users,
                () -> SuiteReader.read(
                        new SuiteSource("s", new TextFile("s", "warmUp: 0s\nseeds: 1\n" + suite, List.of()), folder),
                        Overrides.NONE,
                        Registry.load(),
                        CodeVersion.NONE));
        MadeUp console = new MadeUp(folder.resolve("results"));
        ResultStore store = new ResultStore(folder.resolve("results"));
        store.save(checked.plan());
        List<Path> classpath = Stream.concat(
                        users.stream(),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(Path::of))
                .toList();
        WorkerJvm usual = WorkerJvm.of(classpath, checked);
        // These runs end before the optimising compiler could pay.
        var quick = new WorkerJvm(
                usual.java(),
                usual.classpath(),
                usual.heapMegabytes(),
                usual.timeoutSeconds(),
                "-XX:TieredStopAtLevel=1");
        new Race(store, quick, folder, 2, console)
                .run(Pending.among(checked.plan().runs(), checked, store, false, console));
        console.render(folder.resolve("out"), BenchmarkResults.NONE);
        return console.load().comparisons().get(0);
    }

    @Test
    void aFlippedGradientRanksLastAndOneTrajectoryIsCalledCollapsed() throws Exception {
        Comparison comparison = race("""
            budget: 400 steps
            defaults: {optimizer: adam, width: 32, rate: 0.01}
            experiments: [{task: motif, methods: [flipped, tb, {type: tb-variance, batch: 256, rate: 0.005}, pgfn-calibrated, {type: fixed, rate: 0.05}]}]
            """);
        assertThat(comparison.references().word()).isEqualTo("estimated");
        MetricInfo metric = comparison.samplingMetric().orElseThrow();
        assertThat(metric.name()).isEqualTo("kl");
        assertThat(comparison.standings(metric))
                .extracting(MethodRuns::name)
                .last()
                .isEqualTo("flipped");
        MethodRuns fixed = comparison.method("fixed").orElseThrow();
        assertThat(fixed.finalScores("ess").mean()).isCloseTo(1, within(1e-6));
        assertThat(Trust.of(comparison, fixed).level()).isEqualTo(Trust.Level.COLLAPSED);
        assertThat(Trust.of(comparison, comparison.method("tb-variance").orElseThrow())
                        .level())
                .isEqualTo(Trust.Level.NEAR_THE_TARGET);
        assertThat(folder.resolve("out/index.html"))
                .content(UTF_8)
                .contains("uniform policy", "uniform guessing, ", "collapsed.");

        // The same runs against a reference that is too low, as one that missed a mode would be.
        ResultStore store = new ResultStore(folder.resolve("results"));
        Path file = store.fileOf(
                comparison.references().references().keySet().iterator().next());
        Files.writeString(file, Files.readString(file).replaceFirst("\"logZ\":[\\d.]+", "\"logZ\":20"));
        MadeUp beaten = new MadeUp(store.folder());
        assertThat(beaten.load()
                        .comparisons()
                        .get(0)
                        .samplingMetric()
                        .orElseThrow()
                        .name())
                .isEqualTo("elbo");
        assertThat(beaten.render(folder.resolve("out"), BenchmarkResults.NONE))
                .content(UTF_8)
                .contains("There is no reliable reference.", "is above the reference");
    }

    @Test
    void withNoReferenceACollapseShowsAgainstTheObjectsThatOthersFound() throws Exception {
        Comparison comparison = race("""
            budget: 200 steps
            reference: none
            defaults: {optimizer: adam, width: 32, rate: 0.05}
            experiments: [{task: motif, methods: [fixed, mcmc]}]
            """);
        assertThat(comparison.samplingMetric().orElseThrow().name()).isEqualTo("elbo");
        assertThat(Trust.of(comparison, comparison.method("fixed").orElseThrow())
                        .reason())
                .contains("weights are even");
        assertThat(Trust.of(comparison, comparison.method("mcmc").orElseThrow()).level())
                .isEqualTo(Trust.Level.UNCHECKED);
    }

    @Test
    void probabilitiesComeWithTheirErrorsAWordOnTrustAndTheRowsThatTheyRestOn() throws Exception {
        Comparison comparison = race("""
            budget: 2000 steps
            experiments: [{task: {type: selection, features: 12, rows: 100}, methods: [mcmc, {type: tb, width: 8, rate: 1e-9}]}]
            """);
        assertThat(comparison.samplingMetric().orElseThrow().name()).isEqualTo("marginal_l1");
        assertThat(comparison
                        .method("mcmc")
                        .orElseThrow()
                        .finalScores("lppd_error")
                        .count())
                .isEqualTo(1);
        assertThat(Marginal.of(comparison, comparison.method("mcmc").orElseThrow()))
                .hasSize(12)
                .allSatisfy(marginal -> assertThat(marginal.error())
                        .isPositive()
                        .isBetween(
                                Math.abs(marginal.probability()
                                                - marginal.reference().orElseThrow())
                                        / 4,
                                0.03));
        assertThat(Files.readAllLines(folder.resolve("out/marginals.csv")))
                .hasSize(25)
                .anyMatch(line -> line.matches("selection,mcmc,x1,.*near the target.*rest on 100 of the 164 rows.*"))
                .anyMatch(line -> line.matches("selection,tb,x1,.*not converged.*marginals are off by.*"));
    }

    @Test
    void resultsOfFormatOneRenderWithTheNewScoresAbsent() throws Exception {
        Path stored = Path.of(getClass().getResource("/format-1").toURI());
        assertThat(new MadeUp(stored).render(folder, BenchmarkResults.NONE))
                .content(UTF_8)
                .contains("Error of the marginals", "the scores that need one are absent");
    }
}
