package dev.pgfn.plugin.internal.figure;

import dev.pgfn.plugin.internal.output.Numbers;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Axes that fit their values, with plain numbers as labels. */
final class Axes {
    private static final double MARGIN = 0.06;

    private Axes() {}

    static ValueAxis of(Figure.Axis spec, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(value -> !spec.logarithmic() || value > 0)
                .map(value -> spec.logarithmic() ? Math.log(value) : value)
                .summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 0 : range.getMax();
        double margin = high > low ? MARGIN * (high - low) : 1;
        ValueAxis axis;
        if (spec.logarithmic()) {
            axis = new RoundLogAxis(spec.title());
            axis.setRange(Math.exp(low - margin), Math.exp(high + margin));
        } else {
            NumberAxis linear = new NumberAxis(spec.title());
            linear.setNumberFormatOverride(
                    new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
            linear.setRange(low - margin, high + margin);
            axis = linear;
        }
        axis.setLabelFont(Drawing.TEXT);
        axis.setTickLabelFont(Drawing.TEXT);
        axis.setLabelInsets(new RectangleInsets(1, 1, 1, 1));
        axis.setTickLabelInsets(new RectangleInsets(4, 3, 4, 3));
        return axis;
    }

    /** Has its ticks at 1, 2 and 5 times the powers of ten, where the library's would be at fractional powers. */
    private static final class RoundLogAxis extends LogAxis {
        RoundLogAxis(String label) {
            super(label);
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            double decades = Math.log10(getUpperBound() / getLowerBound());
            double[] digits = decades > 3
                    ? new double[] {1}
                    : decades > 0.7 ? new double[] {1, 2, 5} : new double[] {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9};
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            double[] round = IntStream.rangeClosed(
                            (int) Math.floor(Math.log10(getLowerBound())), (int) Math.ceil(Math.log10(getUpperBound())))
                    .boxed()
                    .flatMapToDouble(power -> Arrays.stream(digits).map(digit -> digit * Math.pow(10, power)))
                    .filter(getRange()::contains)
                    .toArray();
            return Arrays.stream(round.length < 2 ? new double[] {getLowerBound(), getUpperBound()} : round)
                    .mapToObj(value -> new NumberTick(value, Numbers.rounded(value, 3), anchor, anchor, 0))
                    .toList();
        }
    }
}
