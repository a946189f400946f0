package dev.pgfn.plugin.internal.figure;

import dev.pgfn.benchmarks.internal.text.CsvTable;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Panels side by side over one legend.
 *
 * @param name the stem of its files
 */
public record Figure(String name, String caption, List<Panel> panels) {
    /** {@code id} is what the CSV file calls it, and {@code guides} are horizontal lines, by label. */
    record Panel(String id, String title, Axis x, Axis y, List<Curve> curves, Map<String, Double> guides, Line line) {}

    /** How a curve goes from one point to the next. */
    enum Line {
        STRAIGHT,
        STEPS
    }

    /** {@code id} is what the CSV file calls it. */
    record Axis(String id, String title, Scale scale) {
        Axis(String title, Scale scale) {
            this(title, title, scale);
        }

        boolean logarithmic() {
            return scale != Scale.LINEAR;
        }
    }

    /** How values are spaced and labelled. */
    enum Scale {
        LINEAR,
        LOGARITHMIC,
        /** Logarithmic, with a label at each value. */
        SIZES
    }

    /** {@code id} is what the CSV file calls it. */
    record Curve(String id, String label, Palette.Style style, List<Point> points) {}

    /** A value, and the band round it. */
    record Point(double x, double y, double low, double high) {
        static Point of(double x, SeedValues values) {
            return new Point(x, values.mean(), values.mean() - values.sd(), values.mean() + values.sd());
        }
    }

    static final List<String> COLUMNS = List.of("panel", "method", "x_axis", "x", "y_axis", "y", "low", "high");

    String csv() {
        CsvTable table = new CsvTable(COLUMNS);
        panels.forEach(panel -> panel.curves()
                .forEach(curve -> curve.points()
                        .forEach(point -> table.add(List.of(
                                panel.id(),
                                curve.id(),
                                panel.x().id(),
                                point.x(),
                                panel.y().id(),
                                point.y(),
                                point.low(),
                                point.high())))));
        return table.toString();
    }

    /** All that is written in it. */
    String text() {
        return panels.stream()
                .flatMap(panel -> Stream.concat(
                        Stream.of(panel.title(), panel.x().title(), panel.y().title()),
                        panel.curves().stream().map(Curve::label)))
                .collect(Collectors.joining());
    }
}
