package dev.pgfn.plugin.internal.figure;

import dev.pgfn.plugin.internal.output.Numbers;
import java.awt.Font;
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
    private static final int MOST_TICKS = 10;

    private Axes() {}

    static ValueAxis of(Figure.Axis spec, DoubleStream values, Font font) {
        double[] shown = values.filter(value -> !spec.logarithmic() || value > 0)
                .distinct()
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(shown)
                .map(value -> spec.logarithmic() ? Math.log(value) : value)
                .summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 0 : range.getMax();
        double margin = high > low ? MARGIN * (high - low) : 1;
        ValueAxis axis;
        if (spec.logarithmic()) {
            axis = new RoundLogAxis(
                    spec.title(),
                    spec.scale() == Figure.Scale.SIZES && lieApart(shown, high - low) ? shown : new double[0]);
            axis.setRange(Math.exp(low - margin), Math.exp(high + margin));
        } else {
            NumberAxis linear = new NumberAxis(spec.title());
            linear.setNumberFormatOverride(
                    new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
            linear.setRange(low - margin, high + margin);
            axis = linear;
        }
        axis.setLabelFont(font);
        axis.setTickLabelFont(font);
        axis.setLabelInsets(new RectangleInsets(1, 1, 1, 1));
        axis.setTickLabelInsets(new RectangleInsets(4, 3, 4, 3));
        return axis;
    }

    /** Whether the values lie far enough apart for each to have a label. */
    private static boolean lieApart(double[] values, double logSpan) {
        double[] logs = Arrays.stream(values).map(Math::log).sorted().toArray();
        return IntStream.range(1, logs.length).allMatch(i -> logs[i] - logs[i - 1] > logSpan / 5);
    }

    /** Has the given ticks, or else 1, 2 and 5 times the powers of ten; the library's would be at fractional powers. */
    private static final class RoundLogAxis extends LogAxis {
        private final double[] ticks;

        RoundLogAxis(String label, double[] ticks) {
            super(label);
            this.ticks = ticks;
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            double decades = Math.log10(getUpperBound() / getLowerBound());
            double[] digits = decades > (RectangleEdge.isTopOrBottom(edge) ? 2 : 3)
                    ? new double[] {1}
                    : decades > 0.7 ? new double[] {1, 2, 5} : new double[] {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9};
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            double[] round = IntStream.rangeClosed(
                            (int) Math.floor(Math.log10(getLowerBound())), (int) Math.ceil(Math.log10(getUpperBound())))
                    .boxed()
                    .flatMapToDouble(power -> Arrays.stream(digits).map(digit -> digit * Math.pow(10, power)))
                    .filter(getRange()::contains)
                    .toArray();
            int stride = round.length / MOST_TICKS + 1;
            double[] enough = round.length < 2
                    ? new double[] {getLowerBound(), getUpperBound()}
                    : IntStream.range(0, round.length)
                            .filter(i -> i % stride == 0)
                            .mapToDouble(i -> round[i])
                            .toArray();
            return Arrays.stream(ticks.length > 0 ? ticks : enough)
                    .mapToObj(value ->
                            new NumberTick(value, Numbers.rounded(value, ticks.length > 0 ? 9 : 3), anchor, anchor, 0))
                    .toList();
        }
    }
}
