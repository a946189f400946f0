package dev.pgfn.benchmarks.internal.text;

import java.util.regex.Pattern;

/** The two ways of writing a number, each with its thousands separators. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 400;

    private final char mark;
    private final Pattern pattern;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        String whole = "(?:\\d+|[1-9]\\d{0,2}([ '\u2019" + grouping + "])\\d{3}(?:\\1\\d{3})*)";
        pattern = Pattern.compile(
                "[-+\u2212]?(?:" + whole + "(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+)(?:[eE][-+\u2212]?\\d+)?");
    }

    /** The number that the text is when written this way, or NaN. */
    public double parse(String text) {
        if (text.length() > LONGEST_NUMBER || !pattern.matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark) {
                plain.append('.');
            } else if (c == '\u2212') {
                plain.append('-');
            } else if (" '\u2019.,".indexOf(c) < 0) {
                plain.append(c);
            }
        }
        return Double.parseDouble(plain.toString());
    }

    /** Whether it is one in either way. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }

    /** What one more in the last digit would add to a number that is written this way. */
    double resolution(String number) {
        int exponent = Math.max(number.indexOf('e'), number.indexOf('E'));
        int end = exponent < 0 ? number.length() : exponent;
        int decimals = number.indexOf(mark) < 0 ? 0 : end - number.indexOf(mark) - 1;
        return Math.pow(10, (exponent < 0 ? 0 : parse(number.substring(exponent + 1))) - decimals);
    }
}
