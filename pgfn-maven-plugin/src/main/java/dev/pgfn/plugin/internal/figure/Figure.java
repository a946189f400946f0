package dev.pgfn.plugin.internal.figure;

import dev.pgfn.benchmarks.internal.text.CsvTable;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.util.List;
import java.util.Map;

/**
 * Panels side by side over one legend.
 *
 * @param name the stem of its files
 */
public record Figure(String name, String caption, List<Panel> panels) {
    /** {@code guides} are horizontal lines, by label. */
    record Panel(String title, Axis x, Axis y, List<Curve> curves, Map<String, Double> guides) {}

    record Axis(String label, boolean logarithmic) {
        private static final Map<String, String> METRICS = Map.of(
                "marginal_l1",
                "mean L1 error of marginals",
                "tv",
                "total variation",
                "kl",
                "KL divergence (nats)",
                "elbo",
                "ELBO (nats)",
                "lppd",
                "log predictive density (nats)",
                "top10_log_reward",
                "top-10 log reward (nats)",
                "best_parsimony",
                "best parsimony (changes)");

        /** For print, where a metric's name becomes words and a unit. */
        String title() {
            return METRICS.getOrDefault(label, label);
        }
    }

    record Curve(String label, String colour, int marker, List<Point> points) {}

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
                                panel.title(),
                                curve.label(),
                                panel.x().label(),
                                point.x(),
                                panel.y().label(),
                                point.y(),
                                point.low(),
                                point.high())))));
        return table.toString();
    }
}
