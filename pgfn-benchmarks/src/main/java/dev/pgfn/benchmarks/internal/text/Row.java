package dev.pgfn.benchmarks.internal.text;

import java.util.List;

/** A row of a table: its line, and its trimmed cells up to the last that is not empty. */
record Row(int line, List<String> cells) {
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int width() {
        return cells.size();
    }

    long numbers() {
        return cells.stream().filter(DecimalMark::isNumber).count();
    }

    /** The width that most rows have; of two as common, the greater. */
    static int usualWidth(List<Row> rows) {
        return Lengths.usual(rows.stream().mapToInt(Row::width));
    }
}
