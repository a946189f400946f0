package dev.pgfn.plugin.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** A figure laid out in points, for a two-column paper: one column wide for one panel, and both for more. */
final class FigureLayout {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 7);

    private static final int COLUMN_WIDTH = 234;
    private static final int PAGE_WIDTH = 486;
    private static final int PANEL_HEIGHT = 140;
    private static final int MOST_CURVES_WITH_BANDS = 8;
    private static final BasicStroke LINE = new BasicStroke(1f);
    private static final Color GUIDE = new Color(0x59636e);

    private final Figure figure;
    private final LegendTitle legend;
    private final int width;
    private final int panelHeight;
    private final int legendHeight;

    FigureLayout(Figure figure) {
        this.figure = figure;
        boolean crowded =
                figure.panels().stream().anyMatch(panel -> panel.curves().size() > MOST_CURVES_WITH_BANDS);
        width = figure.panels().size() > 1 || crowded ? PAGE_WIDTH : COLUMN_WIDTH;
        panelHeight = crowded ? 3 * PANEL_HEIGHT / 2 : PANEL_HEIGHT;
        LegendItemCollection items = new LegendItemCollection();
        Set<String> listed = new HashSet<>();
        figure.panels().stream()
                .flatMap(panel -> panel.curves().stream())
                .filter(curve -> listed.add(curve.label()))
                .forEach(curve -> {
                    Color colour = Color.decode(curve.colour());
                    items.add(new LegendItem(
                            curve.label(),
                            null,
                            null,
                            null,
                            true,
                            marker(curve),
                            true,
                            colour,
                            false,
                            colour,
                            LINE,
                            true,
                            new Line2D.Float(-6, 0, 6, 0),
                            LINE,
                            colour));
                });
        legend = new LegendTitle(() -> items);
        legend.setItemFont(TEXT);
        legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 6));
        legendHeight =
                (int) Math.ceil(arrangeLegend(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics())
                        .getHeight());
    }

    int width() {
        return width;
    }

    int height() {
        return panelHeight + legendHeight + 2;
    }

    private org.jfree.chart.ui.Size2D arrangeLegend(Graphics2D graphics) {
        graphics.setRenderingHint(
                java.awt.RenderingHints.KEY_FRACTIONALMETRICS, java.awt.RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        return legend.arrange(
                graphics,
                new RectangleConstraint(new org.jfree.data.Range(0, width), new org.jfree.data.Range(0, 100_000)));
    }

    void draw(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height());
        double legendWidth = arrangeLegend(graphics).getWidth();
        double each = (double) width / figure.panels().size();
        for (int i = 0; i < figure.panels().size(); i++) {
            chart(figure.panels().get(i)).draw(graphics, new Rectangle2D.Double(i * each, 0, each, panelHeight));
        }
        legend.draw(
                graphics, new Rectangle2D.Double((width - legendWidth) / 2, panelHeight, legendWidth, legendHeight));
    }

    private static JFreeChart chart(Figure.Panel panel) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        DeviationRenderer renderer = new DeviationRenderer(true, true);
        boolean bands = panel.curves().size() <= MOST_CURVES_WITH_BANDS;
        renderer.setAlpha(0.15f);
        renderer.setDrawOutlines(false);
        DoubleStream.Builder heights = DoubleStream.builder();
        for (Figure.Curve curve : panel.curves()) {
            int index = data.getSeriesCount();
            YIntervalSeries series = new YIntervalSeries(index);
            curve.points().stream()
                    .filter(point -> !panel.y().logarithmic() || point.y() > 0)
                    .forEach(point -> {
                        // A band that reaches 0 would stretch a log axis without end.
                        double low = !bands
                                ? point.y()
                                : panel.y().logarithmic() ? Math.max(point.low(), point.y() / 4) : point.low();
                        double high = bands ? point.high() : point.y();
                        series.add(point.x(), point.y(), low, high);
                        heights.add(low).add(high);
                    });
            data.addSeries(series);
            renderer.setSeriesPaint(index, Color.decode(curve.colour()));
            renderer.setSeriesFillPaint(index, Color.decode(curve.colour()));
            renderer.setSeriesStroke(index, LINE);
            renderer.setSeriesShape(index, marker(curve));
        }
        panel.guides().values().forEach(heights::add);
        XYPlot plot = new XYPlot(
                data,
                Axes.of(
                        panel.x(),
                        panel.curves().stream()
                                .flatMap(curve -> curve.points().stream())
                                .mapToDouble(Figure.Point::x)),
                Axes.of(panel.y(), heights.build()),
                renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xe6e9ed));
        plot.setRangeGridlineStroke(new BasicStroke(0.4f));
        plot.setInsets(new RectangleInsets(2, 2, 2, 8));
        panel.guides().forEach((label, value) -> plot.addRangeMarker(guide(label, value)));
        JFreeChart chart = new JFreeChart(panel.title(), TEXT.deriveFont(Font.BOLD, 8f), plot, false);
        chart.getTitle().setMaximumLinesToDisplay(2);
        chart.setBackgroundPaint(null);
        return chart;
    }

    private static ValueMarker guide(String label, double value) {
        ValueMarker line = new ValueMarker(
                value,
                GUIDE,
                new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {3, 2}, 0));
        line.setLabel(label);
        line.setLabelFont(TEXT.deriveFont(6f));
        line.setLabelPaint(GUIDE);
        line.setLabelBackgroundColor(new Color(0, true));
        line.setLabelOffset(new RectangleInsets(0, 3, 0, 0));
        line.setLabelAnchor(RectangleAnchor.TOP_LEFT);
        line.setLabelTextAnchor(TextAnchor.BOTTOM_LEFT);
        return line;
    }

    private static Shape marker(Figure.Curve curve) {
        return switch (curve.marker()) {
            case 0 -> new Ellipse2D.Float(-1.5f, -1.5f, 3, 3);
            case 1 -> new Rectangle2D.Float(-1.3f, -1.3f, 2.6f, 2.6f);
            case 2 -> ShapeUtils.createUpTriangle(1.7f);
            case 3 -> ShapeUtils.createDiamond(1.9f);
            default -> ShapeUtils.createDownTriangle(1.7f);
        };
    }
}
