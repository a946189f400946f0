package dev.pgfn.benchmarks.internal.text;

import java.util.List;

/**
 * A row of a table.
 *
 * @param cells trimmed, up to the last that is not empty
 * @param written how many cells the line has, with the empty ones at its end
 */
record Row(int line, List<String> cells, int written) {
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int width() {
        return cells.size();
    }

    long numbers() {
        return cells.stream().filter(Amount::isNumber).count();
    }

    /** The width that most rows have; of two as common, the greater. */
    static int usualWidth(List<Row> rows) {
        return Lengths.usual(rows.stream().mapToInt(Row::width));
    }
}
