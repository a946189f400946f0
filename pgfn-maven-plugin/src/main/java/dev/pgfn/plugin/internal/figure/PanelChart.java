package dev.pgfn.plugin.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** One panel of a figure. The curves that it is not asked to show stand behind the others in grey. */
final class PanelChart {
    static final Color GUIDE = new Color(0x59636e);
    private static final Color BACKGROUND_CURVE = new Color(0xd5dae0);
    private static final Map<String, List<Integer>> GUIDE_DASHES = Map.of(
            "uniform policy", List.of(2, 3), "uniform guessing", List.of(7, 3), "known best", List.of(14, 3, 2, 3));
    // As a share of the axis, about the width of a line.
    private static final double COINCIDENT = 0.012;
    private static final double POINTS_APART = 1.4;

    private final Figure.Panel panel;
    private final List<Figure.Curve> shown;
    private final Font font;

    PanelChart(Figure.Panel panel, Set<String> shownIds, Font font) {
        this.panel = panel;
        this.font = font;
        shown = panel.curves().stream()
                .filter(curve -> shownIds.contains(curve.id()))
                .toList();
    }

    JFreeChart chart(String title) {
        XYPlot plot = new XYPlot();
        plot.setDomainAxis(Axes.of(
                panel.x(),
                panel.curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .mapToDouble(Figure.Point::x),
                font));
        plot.setRangeAxis(verticalAxis());
        addShown(plot);
        addOthers(plot);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xe6e9ed));
        plot.setRangeGridlineStroke(new BasicStroke(0.4f));
        plot.setInsets(new RectangleInsets(2, 2, 2, 8));
        panel.guides()
                .forEach((label, value) -> plot.addRangeMarker(new ValueMarker(value, GUIDE, guideStroke(label))));
        JFreeChart chart = new JFreeChart(title, font.deriveFont(8f), plot, false);
        chart.getTitle().setMaximumLinesToDisplay(2);
        chart.setBackgroundPaint(null);
        return chart;
    }

    private ValueAxis verticalAxis() {
        return Axes.of(
                panel.y(),
                DoubleStream.concat(
                        panel.curves().stream()
                                .flatMap(curve -> drawn(curve).stream())
                                .flatMapToDouble(point -> DoubleStream.of(point.low(), point.high())),
                        panel.guides().values().stream().mapToDouble(Double::doubleValue)),
                font);
    }

    /** Whether any line is drawn beside its true place, which the legend must then say. */
    boolean shiftsLines() {
        return Arrays.stream(shifts(verticalAxis())).anyMatch(shift -> shift != 0);
    }

    /** The points that the axis can show, with a corner before each rise of a curve of steps. */
    private List<Figure.Point> drawn(Figure.Curve curve) {
        List<Figure.Point> points = new ArrayList<>();
        for (Figure.Point point : curve.points()) {
            if (panel.line() == Figure.Line.STEPS) {
                double before = points.isEmpty()
                        ? point.y()
                        : points.get(points.size() - 1).y();
                DoubleStream.of(before, point.y()).forEach(y -> points.add(new Figure.Point(point.x(), y, y, y)));
            } else if (!panel.y().logarithmic()) {
                points.add(point);
            } else if (point.y() > 0) {
                // A band that reaches 0 would stretch a log axis without end.
                points.add(new Figure.Point(point.x(), point.y(), Math.max(point.low(), point.y() / 4), point.high()));
            }
        }
        return points;
    }

    private YIntervalSeriesCollection data(List<Figure.Curve> curves) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        for (Figure.Curve curve : curves) {
            YIntervalSeries series = new YIntervalSeries(data.getSeriesCount(), false, true);
            drawn(curve).forEach(point -> series.add(point.x(), point.y(), point.low(), point.high()));
            data.addSeries(series);
        }
        return data;
    }

    private void addShown(XYPlot plot) {
        DeviationRenderer renderer = new ShiftingRenderer(shifts(plot.getRangeAxis()));
        renderer.setAlpha(0.13f);
        renderer.setDrawOutlines(false);
        renderer.setDefaultShapesVisible(panel.line() != Figure.Line.STEPS);
        for (int i = 0; i < shown.size(); i++) {
            Palette.Style style = shown.get(i).style();
            renderer.setSeriesPaint(i, Color.decode(style.colour()));
            renderer.setSeriesFillPaint(i, Color.decode(style.colour()));
            renderer.setSeriesStroke(i, stroke(1, style.dashes()));
            renderer.setSeriesShape(i, marker(style));
        }
        plot.setDataset(0, data(shown));
        plot.setRenderer(0, renderer);
    }

    private void addOthers(XYPlot plot) {
        DeviationRenderer renderer = new DeviationRenderer(true, false);
        renderer.setAlpha(0);
        renderer.setAutoPopulateSeriesPaint(false);
        renderer.setAutoPopulateSeriesStroke(false);
        renderer.setDefaultPaint(BACKGROUND_CURVE);
        renderer.setDefaultStroke(stroke(0.5f, List.of()));
        plot.setDataset(
                1,
                data(panel.curves().stream()
                        .filter(curve -> !shown.contains(curve))
                        .toList()));
        plot.setRenderer(1, renderer);
    }

    /** How many places each curve moves, so that it lies beside any that would hide it. Steps always overlap somewhere. */
    private double[] shifts(ValueAxis axis) {
        int[] places = new int[shown.size()];
        for (int i = 0; i < places.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                if (panel.line() == Figure.Line.STEPS || coincide(shown.get(i), shown.get(earlier), axis)) {
                    places[i] = Math.max(places[i], places[earlier] + 1);
                }
            }
        }
        return Arrays.stream(places)
                .mapToDouble(place -> POINTS_APART * (place % 2 == 0 ? place / 2.0 : -(place + 1) / 2.0))
                .toArray();
    }

    private boolean coincide(Figure.Curve one, Figure.Curve other, ValueAxis axis) {
        Rectangle2D unit = new Rectangle2D.Double(0, 0, 1, 1);
        int count = Math.min(one.points().size(), other.points().size());
        return IntStream.range(0, count)
                        .filter(i ->
                                Math.abs(axis.valueToJava2D(one.points().get(i).y(), unit, RectangleEdge.LEFT)
                                                - axis.valueToJava2D(
                                                        other.points().get(i).y(), unit, RectangleEdge.LEFT))
                                        < COINCIDENT)
                        .count()
                > 0.75 * count;
    }

    static BasicStroke stroke(float width, List<Integer> dashes) {
        float[] lengths = new float[dashes.size()];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = 0.8f * width * dashes.get(i);
        }
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.isEmpty() ? null : lengths, 0);
    }

    /** What is best possible is solid. */
    static BasicStroke guideStroke(String label) {
        return stroke(0.6f, GUIDE_DASHES.getOrDefault(label.split(",")[0], List.of()));
    }

    static Shape marker(Palette.Style style) {
        return switch (style.marker()) {
            case 0 -> new Ellipse2D.Float(-1.3f, -1.3f, 2.6f, 2.6f);
            case 1 -> new Rectangle2D.Float(-1.1f, -1.1f, 2.2f, 2.2f);
            case 2 -> ShapeUtils.createUpTriangle(1.5f);
            case 3 -> ShapeUtils.createDiamond(1.6f);
            default -> ShapeUtils.createDownTriangle(1.5f);
        };
    }

    /** Draws each series some points above or below its place. */
    private static final class ShiftingRenderer extends DeviationRenderer {
        private final double[] shifts;

        ShiftingRenderer(double[] shifts) {
            this.shifts = shifts;
        }

        @Override
        @SuppressWarnings("checkstyle:ParameterNumber") // The library's signature.
        public void drawItem(
                Graphics2D graphics,
                XYItemRendererState state,
                Rectangle2D area,
                PlotRenderingInfo info,
                XYPlot plot,
                ValueAxis x,
                ValueAxis y,
                XYDataset data,
                int series,
                int item,
                CrosshairState crosshair,
                int pass) {
            Rectangle2D shifted = new Rectangle2D.Double(
                    area.getX(), area.getY() + shifts[series], area.getWidth(), area.getHeight());
            super.drawItem(graphics, state, shifted, info, plot, x, y, data, series, item, crosshair, pass);
        }
    }
}
