package dev.pgfn.plugin.internal.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/**
 * A figure laid out in points, for a two-column paper: one column wide for one panel, and both for more. A figure with
 * many lines is drawn several times, each time with a few of them and their legend.
 */
final class FigureLayout {
    private static final int COLUMN_WIDTH = 234;
    private static final int PAGE_WIDTH = 486;
    private static final int PANEL_HEIGHT = 140;
    private static final int MOST_CURVES = 7;
    private static final int CURVES_IN_A_GROUP = 5;

    /** Some of the curves, in every panel, over their legend. */
    private record Group(Set<String> ids, LegendTitle legend) {}

    private final Figure figure;
    private final Font font;
    private final List<Group> groups = new ArrayList<>();
    private final int across;
    private final int width;
    private final int rowHeight;

    FigureLayout(Figure figure, Font font) {
        this.figure = figure;
        this.font = font;
        split().forEach(curves -> groups.add(
                new Group(curves.stream().map(Figure.Curve::id).collect(Collectors.toSet()), legend(curves))));
        across = figure.panels().size() > 1 ? 1 : Math.min(2, groups.size());
        width = figure.panels().size() * across > 1 ? PAGE_WIDTH : COLUMN_WIDTH;
        Graphics2D measuring = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        rowHeight = PANEL_HEIGHT
                + 4
                + (int) groups.stream()
                        .mapToDouble(group -> arrange(group, measuring).getHeight())
                        .max()
                        .orElse(0);
    }

    /** A method's variants stay together where they fit. */
    private List<List<Figure.Curve>> split() {
        Set<String> listed = new HashSet<>();
        List<Figure.Curve> all = figure.panels().stream()
                .flatMap(panel -> panel.curves().stream())
                .filter(curve -> listed.add(curve.id()))
                .toList();
        if (all.size() <= MOST_CURVES) {
            return List.of(all);
        }
        List<List<Figure.Curve>> parts = new ArrayList<>();
        for (List<Figure.Curve> variants : all.stream()
                .collect(
                        Collectors.groupingBy(curve -> curve.style().colour(), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (int i = 0; i < variants.size(); i++) {
                int needed = i == 0 ? Math.min(variants.size(), CURVES_IN_A_GROUP) : 1;
                if (parts.isEmpty() || parts.get(parts.size() - 1).size() + needed > CURVES_IN_A_GROUP) {
                    parts.add(new ArrayList<>());
                }
                parts.get(parts.size() - 1).add(variants.get(i));
            }
        }
        return parts;
    }

    /** The guides are named here too, since labels on them would be overprinted. */
    private LegendTitle legend(List<Figure.Curve> curves) {
        LegendItemCollection items = new LegendItemCollection();
        boolean markers = figure.panels().get(0).line() != Figure.Line.STEPS;
        curves.forEach(curve -> items.add(item(
                curve.label(),
                markers ? PanelChart.marker(curve.style()) : new Rectangle2D.Float(),
                PanelChart.stroke(1, curve.style().dashes()),
                Color.decode(curve.style().colour()))));
        figure.panels().stream()
                .flatMap(panel -> panel.guides().keySet().stream())
                .map(label -> label.replaceFirst(", [\\d,]+ draws$", ""))
                .distinct()
                .forEach(label -> items.add(
                        item(label, new Rectangle2D.Float(), PanelChart.guideStroke(label), PanelChart.GUIDE)));
        Set<String> ids = curves.stream().map(Figure.Curve::id).collect(Collectors.toSet());
        if (figure.panels().stream().anyMatch(panel -> new PanelChart(panel, ids, font).shiftsLines())) {
            LegendItem note = new LegendItem("(lines that coincide are drawn side by side)");
            note.setShapeVisible(false);
            note.setLabelPaint(PanelChart.GUIDE);
            items.add(note);
        }
        LegendTitle legend = new LegendTitle(() -> items);
        legend.setItemFont(font);
        legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 6));
        return legend;
    }

    private static LegendItem item(String label, Shape marker, Stroke stroke, Color colour) {
        return new LegendItem(
                label,
                null,
                null,
                null,
                true,
                marker,
                true,
                colour,
                false,
                colour,
                stroke,
                true,
                new Line2D.Float(-10, 0, 10, 0),
                stroke,
                colour);
    }

    int width() {
        return width;
    }

    int height() {
        return (groups.size() + across - 1) / across * rowHeight;
    }

    private Size2D arrange(Group group, Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        return group.legend()
                .arrange(
                        graphics,
                        new RectangleConstraint(new Range(0, (double) width / across), new Range(0, 100_000)));
    }

    void draw(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height());
        double groupWidth = (double) width / across;
        double each = groupWidth / figure.panels().size();
        for (int number = 0; number < groups.size(); number++) {
            Group group = groups.get(number);
            double left = number % across * groupWidth;
            int top = number / across * rowHeight;
            Size2D legend = arrange(group, graphics);
            for (int i = 0; i < figure.panels().size(); i++) {
                Figure.Panel panel = figure.panels().get(i);
                new PanelChart(panel, group.ids(), font)
                        .chart(panel.title()
                                + (groups.size() == 1 ? "" : " (" + (number + 1) + " of " + groups.size() + ")"))
                        .draw(graphics, new Rectangle2D.Double(left + i * each, top, each, PANEL_HEIGHT));
            }
            group.legend()
                    .draw(
                            graphics,
                            new Rectangle2D.Double(
                                    left + (groupWidth - legend.getWidth()) / 2,
                                    top + PANEL_HEIGHT,
                                    legend.getWidth() + 1,
                                    legend.getHeight() + 1));
        }
    }
}
