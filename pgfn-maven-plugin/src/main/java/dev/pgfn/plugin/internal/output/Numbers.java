package dev.pgfn.plugin.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as readers see them. */
public final class Numbers {
    private Numbers() {}

    /** Three significant digits, or more where a large value such as a log reward differs only in its decimals. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
        }
        double size = Math.abs(value);
        if (size >= 1e9 || (size < 1e-5 && size > 0)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        int digits = size < 10 ? 3 : size < 1000 ? (int) Math.log10(size) + 3 : (int) Math.log10(size) + 2;
        return rounded(value, digits);
    }

    /** To a number of significant digits, with no trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : show(value);
    }
}
