package dev.pgfn.benchmarks.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** A CSV file in the making. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
public final class CsvTable {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r]");

    private final Appendable text;

    /** In memory, for {@link #toString}. */
    public CsvTable(List<String> header) {
        this(header, new StringBuilder());
    }

    public CsvTable(List<String> header, Appendable text) {
        this.text = text;
        add(header);
    }

    /** Adds a row of texts, numbers, and optionals of those; an empty optional is an empty cell. */
    public void add(List<?> cells) {
        try {
            FORMAT.printRecord(text, cells.stream().map(CsvTable::cell).toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(CsvTable::cell).orElse("");
        }
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        String plain = value.toString();
        return !(value instanceof Number) && FORMULA.matcher(plain).lookingAt() ? "'" + plain : plain;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
