package dev.pgfn.benchmarks.internal.text;

import dev.pgfn.core.internal.Names;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads columns as numbers, with one decimal mark for the whole table, which its cells must leave in no doubt. */
record NumberColumns(TextFile file, List<Row> rows, List<String> names, int[] columns) {
    private static final Pattern MISSING =
            Pattern.compile("|na|n/a|#n/a|<na>|nan|null|none|[-.?]", Pattern.CASE_INSENSITIVE);

    private record Cell(int line, String text) {}

    double[][] read(Optional<DecimalMark> stated, char separator) {
        DecimalMark mark = stated.orElseGet(() -> detect(separator));
        double[][] numbers = new double[columns.length][rows.size()];
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < columns.length; c++) {
                String cell = rows.get(r).cell(columns[c]);
                numbers[c][r] = mark.parse(cell);
                if (!Double.isFinite(numbers[c][r])) {
                    throw file.error(rows.get(r).line(), "column " + Names.quote(names.get(c)) + complaint(cell));
                }
            }
        }
        return numbers;
    }

    private static String complaint(String cell) {
        return MISSING.matcher(cell).matches()
                ? " has a missing value" + (cell.isEmpty() ? "" : " (" + cell + ")") + ". Fill it in or remove the row."
                : " holds " + Names.quote(cell) + ", which is not a number. Correct it, or leave the column out.";
    }

    private DecimalMark detect(char separator) {
        Cell point = null;
        Cell comma = null;
        Cell doubtful = null;
        for (Row row : rows) {
            for (int column : columns) {
                String text = row.cell(column);
                double asPoint = DecimalMark.POINT.parse(text);
                double asComma = DecimalMark.COMMA.parse(text);
                if (Double.isNaN(asPoint) != Double.isNaN(asComma)) {
                    point = point == null && Double.isNaN(asComma) ? new Cell(row.line(), text) : point;
                    comma = comma == null && Double.isNaN(asPoint) ? new Cell(row.line(), text) : comma;
                } else if (doubtful == null
                        && Double.compare(asPoint, asComma) != 0
                        && (separator == ';' || text.contains(","))) {
                    // 1.234 is in doubt only among semicolons, the separator of those who write decimal commas.
                    doubtful = new Cell(row.line(), text);
                }
            }
        }
        if (point != null && comma != null) {
            throw file.error(
                    comma.line(),
                    Names.quote(comma.text()) + " has a decimal comma, but " + Names.quote(point.text()) + " on line "
                            + point.line() + " has a decimal point. Use one of them throughout.");
        }
        if (point == null && comma == null && doubtful != null) {
            throw file.error(
                    doubtful.line(),
                    Names.quote(doubtful.text())
                            + " may have a decimal mark or a thousands separator. Add 'decimal: point' or 'decimal: comma' to the task.");
        }
        return comma == null ? DecimalMark.POINT : DecimalMark.COMMA;
    }
}
