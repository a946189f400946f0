package dev.pgfn.plugin.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.core.internal.Names;
import dev.pgfn.plugin.internal.analysis.Comparison;
import dev.pgfn.plugin.internal.analysis.Palette;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.analysis.TrainingWarnings;
import dev.pgfn.plugin.internal.figure.FigureFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the page's template. The template escapes every value but the scripts, the style and the chart data. */
final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** A run that a reader should know about. */
    record Problem(String run, String status, String message) {}

    record Missing(String experiment, String runs) {}

    record View(
            String title,
            String summary,
            List<ComparisonView> comparisons,
            List<Problem> problems,
            List<Missing> missing,
            List<BenchmarkView> speed,
            List<Overview> overviews,
            List<FigureFiles.Drawn> figures,
            String style,
            String library,
            String script,
            String data) {
        boolean hasProblems() {
            return !problems.isEmpty();
        }

        boolean hasMissing() {
            return !missing.isEmpty();
        }
    }

    /** All that the page's script draws. */
    record Data(List<ChartData> comparisons, BenchmarkView.Data speed) {}

    private Page() {}

    static String render(Results results, BenchmarkResults speed, Palette palette, List<FigureFiles.Drawn> figures) {
        List<Comparison> comparisons = results.comparisons();
        var view = new View(
                String.join(", ", results.suites()),
                Names.count(comparisons.size(), "experiment") + ", "
                        + Names.count(results.runs().count(), "run"),
                IntStream.range(0, comparisons.size())
                        .mapToObj(i -> ComparisonView.of(i, comparisons.get(i), palette))
                        .toList(),
                comparisons.stream().flatMap(Page::problems).toList(),
                results.missing().stream().map(Page::missing).toList(),
                BenchmarkView.of(speed),
                Overview.of(results),
                figures,
                resource("page.css"),
                resource(ECHARTS),
                resource("page.js"),
                // With no < in it, no name can close the script element.
                Json.write(new Data(
                                comparisons.stream()
                                        .map(comparison -> ChartData.of(comparison, palette))
                                        .toList(),
                                BenchmarkView.data(speed, palette)))
                        .replace("<", "\\u003c"));
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .withLoader(name -> new StringReader(resource(name + ".html")))
                .compile(resource("page.html"))
                .execute(view);
    }

    private static Stream<Problem> problems(Comparison comparison) {
        return comparison.methods().stream()
                .flatMap(method -> method.runs().stream().map(run -> {
                    List<String> warnings = TrainingWarnings.of(comparison, run);
                    List<String> flags = run.conditions().flags();
                    return new Problem(
                            comparison.title() + " / " + method.label() + " / seed "
                                    + run.spec().seed(),
                            !run.done()
                                    ? run.status().word()
                                    : !flags.isEmpty()
                                            ? "suspect"
                                            : !warnings.isEmpty()
                                                    ? "trained badly"
                                                    : run.status().word(),
                            Stream.of(List.of(run.message()), flags, warnings)
                                    .flatMap(List::stream)
                                    .filter(text -> !text.isEmpty())
                                    .collect(Collectors.joining("\n")));
                }))
                .filter(problem -> !problem.message().isEmpty());
    }

    private static Missing missing(Results.Gap gap) {
        String which = gap.seedsByMethod().entrySet().stream()
                .map(entry -> entry.getKey() + " seed "
                        + entry.getValue().stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
        return new Missing(
                gap.experiment(),
                gap.count() == gap.planned()
                        ? "all " + Names.count(gap.planned(), "run")
                        : gap.count() + " of " + gap.planned() + " runs: " + which);
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
