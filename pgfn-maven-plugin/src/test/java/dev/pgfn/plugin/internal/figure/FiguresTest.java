package dev.pgfn.plugin.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.plugin.internal.MadeUp;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.Profiles;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.report.BenchmarkResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    private static final String HOSTILE = "../</svg>\\input{x}$&_é";

    @TempDir
    Path folder;

    private MadeUp results() {
        MadeUp results = new MadeUp(folder.resolve("results"));
        for (int size : new int[] {32, 64}) {
            results.finish(
                    results.plan(
                            "sets-" + size,
                            "sets",
                            TaskFacts.of(size, Map.of(), "", List.of()),
                            MadeUp.metric("marginal_l1", 0.008),
                            List.of("figure-4a", "figure-8", "profile"),
                            3,
                            "pgfn",
                            "tb",
                            "ace"),
                    method -> method.equals("pgfn") ? 0.005 : method.equals("tb") && size == 32 ? 0.001 : 0.1);
        }
        results.finish(results.plan(HOSTILE, 1, HOSTILE), method -> 0.1);
        return results;
    }

    private static Map<Path, String> digests(Path root) throws IOException {
        Map<Path, String> digests = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                digests.put(
                        root.relativize(file),
                        new Digest().add(Files.readAllBytes(file)).hex());
            }
        }
        return digests;
    }

    @Test
    void renderingTwiceGivesIdenticalFilesAndNamesStayText() throws Exception {
        MadeUp results = results();
        results.render(folder.resolve("first"), BenchmarkResults.NONE);
        results.render(folder.resolve("second"), BenchmarkResults.NONE);
        assertThat(digests(folder.resolve("second"))).isEqualTo(digests(folder.resolve("first")));
        assertThat(folder.resolve("first/results.tex"))
                .content(UTF_8)
                .contains("{../\\textless{}/svg\\textgreater{}\\textbackslash{}input\\{x\\}\\$\\&\\_é} & $0.101$");
        assertThat(Files.readAllLines(folder.resolve("first/figures/figure-4a.csv")))
                .hasSize(1 + 2 * 2 * 8)
                .anyMatch(line -> line.startsWith("sets-64,tb,training time (s),10,marginal_l1,0.10"));

        assumeTrue(
                results.lines.stream().noneMatch(line -> line.contains("Install fonts")), "Java can draw no text here");
        assertThat(digests(folder.resolve("first/figures")).keySet())
                .map(Path::toString)
                .contains("figure-4a.svg", "figure-4a.pdf", "figure-8.png", "profile.pdf", "svg-input-x.svg");
        try (PDDocument pdf = org.apache.pdfbox.Loader.loadPDF(
                folder.resolve("first/figures/figure-4a.pdf").toFile())) {
            assertThat(new org.apache.pdfbox.text.PDFTextStripper().getText(pdf))
                    .contains("Particle GFlowNet", "training time (s)");
        }
        var parser = javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance();
        parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(parser.newDocumentBuilder()
                        .parse(folder.resolve("first/figures/svg-input-x.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains(HOSTILE);
    }

    @Test
    void theTimesPerStepIncludeAMethodThatRacedOnlyAtTheLargerSize() {
        MadeUp results = new MadeUp(folder);
        Map.of(32, new String[] {"pgfn", "tb"}, 64, new String[] {"pgfn", "tb", "at"})
                .forEach((size, methods) -> results.finish(
                        results.plan(
                                "sets-" + size,
                                "sets",
                                TaskFacts.of(size, Map.of(), "", List.of()),
                                MadeUp.metric("marginal_l1", null),
                                List.of("figure-8"),
                                1,
                                methods),
                        method -> 0.1));
        Results loaded = results.load();

        assertThat(Figures.of(loaded, new Palette(loaded.comparisons()))
                        .get(0)
                        .panels()
                        .get(0)
                        .curves())
                .map(curve -> curve.points().size())
                .containsExactly(2, 2, 1);
    }

    @ParameterizedTest
    @CsvSource({"1e-5,LOGARITHMIC", "1e-13,LINEAR", "0,LINEAR"})
    void anErrorOfNothingIsNotPutOnALogAxis(double error, Figure.Scale scale) {
        MadeUp results = new MadeUp(folder);
        Experiment experiment = results.plan("one-tree", 1, "mcmc");
        results.save(MadeUp.result(
                experiment, experiment.runs().get(0), MadeUp.MACHINE, "a", time -> time < 1 ? 0.5 : error));
        Results loaded = results.load();

        assertThat(Figures.of(loaded, new Palette(loaded.comparisons()))
                        .get(0)
                        .panels()
                        .get(0)
                        .y()
                        .scale())
                .isEqualTo(scale);
    }

    @Test
    void aRaceOfThePaperShowsItsMethodsCalibratedTooAndTheVarianceLoss() {
        MadeUp results = new MadeUp(folder);
        results.finish(
                results.plan(
                        "sets-32",
                        "sets",
                        TaskFacts.of(32, Map.of(), "", List.of()),
                        MadeUp.metric("marginal_l1", null),
                        List.of("figure-4a", "figure-9a"),
                        1,
                        "pgfn",
                        "tb",
                        "tb-calibrated",
                        "at",
                        "at-calibrated",
                        "sa",
                        "tb-variance"),
                method -> 0.1);
        Results loaded = results.load();

        assertThat(Figures.of(loaded, new Palette(loaded.comparisons())))
                .map(figure -> figure.panels().get(0).curves().stream()
                        .map(Figure.Curve::id)
                        .toList())
                .containsExactly(
                        List.of("pgfn", "tb", "tb-calibrated", "tb-variance"),
                        List.of("pgfn", "tb", "tb-calibrated", "at", "at-calibrated", "tb-variance"));
    }

    @Test
    void bothPanelsOfRejuvenationLeaveOutTheShortWindowAndKeepAUsersMethod() {
        MadeUp results = new MadeUp(folder);
        results.finish(
                results.plan(
                        "rejuvenation",
                        "sets",
                        TaskFacts.of(32, Map.of(), "", List.of()),
                        MadeUp.metric("marginal_l1", null),
                        List.of("figure-5"),
                        1,
                        "pgfn",
                        "pgfn-window-8",
                        "mine"),
                method -> 0.1);
        Results loaded = results.load();

        assertThat(Figures.of(loaded, new Palette(loaded.comparisons())).get(0).panels())
                .hasSize(2)
                .allSatisfy(panel ->
                        assertThat(panel.curves()).map(Figure.Curve::id).containsExactly("pgfn", "mine"));
    }

    @Test
    void aMethodsVariantsShareItsColourAndDifferInDashes() {
        MadeUp results = new MadeUp(folder);
        results.finish(results.plan("e", 1, "tb-calibrated", "tb", "pgfn"), method -> 0.1);
        Comparison comparison = results.load().comparisons().get(0);
        List<Palette.Style> styles = comparison.methods().stream()
                .map(new Palette(List.of(comparison))::of)
                .toList();
        assertThat(styles).map(Palette.Style::colour).containsExactly("#D55E00", "#D55E00", "#0072B2");
        assertThat(styles).map(style -> style.dashes().isEmpty()).containsExactly(false, true, true);
    }

    @Test
    void profilesCountAMissedTargetAsNeverAndTiesAsHalf() {
        Profiles profiles = Profiles.of(results().load().comparisons()).orElseThrow();
        List<MethodRuns> methods = profiles.methods();
        assertThat(methods.stream().map(method -> profiles.within(method, 1e9).value()))
                .containsExactly(1.0, 0.5, 0.0);
        // tb beats ace on every pair of the first task, and on the second the two have the same three scores.
        Profiles.Interval improvement = profiles.improvement(methods.get(1), methods.get(2));
        assertThat(improvement.value()).isEqualTo(0.75);
        assertThat(improvement.low()).isBetween(0.5, 0.7);
        assertThat(improvement.high()).isBetween(0.8, 1.0);
    }
}
