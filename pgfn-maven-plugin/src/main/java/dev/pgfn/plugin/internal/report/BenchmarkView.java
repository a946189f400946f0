package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.jmh.BenchmarkPath;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.plugin.internal.analysis.Glossary;
import dev.pgfn.plugin.internal.check.Timing;
import dev.pgfn.plugin.internal.check.Trend;
import dev.pgfn.plugin.internal.figure.Palette;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page's section on speed. */
record BenchmarkView(String machine, List<Row> rows, List<Trendline> trends) {
    record Row(String name, String time, String error, String bytes) {}

    record Trendline(int index, String benchmark, String machine, String steps) {}

    /** A method's milliseconds against the horizon, on one kind of task. */
    record Line(String label, Palette.Style style, List<double[]> points) {}

    /** What the page's script draws. */
    record Data(List<Line> lines, List<Trend> trends) {}

    static List<BenchmarkView> of(BenchmarkResults speed) {
        if (speed.isEmpty()) {
            return List.of();
        }
        return List.of(new BenchmarkView(
                speed.timings().stream()
                        .map(timing -> timing.machine() + ", " + timing.jdk())
                        .distinct()
                        .collect(Collectors.joining("; ")),
                speed.timings().stream()
                        .map(timing -> new Row(
                                timing.name()
                                        + (timing.cell()
                                                        .filter(cell -> Glossary.isReconstruction(cell.get("method")))
                                                        .isPresent()
                                                ? " (reconstruction)"
                                                : ""),
                                Timing.show(timing.seconds()),
                                timing.error()
                                        .map(error -> Numbers.rounded(100 * error.standardError(), 2) + "%")
                                        .orElse("–"),
                                Numbers.rounded(Math.rint(timing.bytes()), 3)))
                        .toList(),
                IntStream.range(0, speed.trends().size())
                        .mapToObj(i -> trendline(i, speed.trends().get(i)))
                        .toList()));
    }

    boolean hasRows() {
        return !rows.isEmpty();
    }

    boolean hasTrends() {
        return !trends.isEmpty();
    }

    private static Trendline trendline(int index, Trend trend) {
        return new Trendline(
                index,
                trend.benchmark(),
                trend.machine(),
                trend.steps().stream()
                        .map(trend.commits()::get)
                        .map(commit -> commit.replaceFirst("(?<=^\\w{8})\\w+", ""))
                        .collect(Collectors.joining(", ")));
    }

    static Data data(BenchmarkResults speed, Palette palette) {
        Map<String, Line> lines = new TreeMap<>();
        Map<String, Integer> variants = new HashMap<>();
        speed.timings().stream()
                .sorted(Comparator.comparingInt(Timing::horizon))
                .forEach(timing -> timing.cell().filter(BenchmarkPath::isStep).ifPresent(cell -> {
                    String method = cell.get("method");
                    String label = Glossary.method(method) + ", " + cell.get("optimizer") + ", "
                            + cell.get("task").replaceFirst("(?<!selection)-\\d+$", "")
                            + (cell.get("engine").equals(Engines.VECTOR) ? "" : ", " + cell.get("engine"))
                            + (cell.get("threads").equals("1") ? "" : ", " + cell.get("threads") + " threads");
                    lines.computeIfAbsent(
                                    label,
                                    unseen -> new Line(
                                            label,
                                            palette.ofType(method, variants.merge(method, 1, Integer::sum) - 1),
                                            new ArrayList<>()))
                            .points()
                            .add(new double[] {timing.horizon(), 1e3 * timing.seconds()});
                }));
        return new Data(List.copyOf(lines.values()), speed.trends());
    }
}
