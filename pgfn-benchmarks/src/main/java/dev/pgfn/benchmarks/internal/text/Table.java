package dev.pgfn.benchmarks.internal.text;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** A user's table: named columns under a header, whatever stands above it, with row names set apart. */
public final class Table {
    /** Settles a table whose numbers can be read both ways. */
    public static final Setting<String> DECIMAL =
            Setting.choice("decimal", List.of("point", "comma"), "the table's decimal mark, if it is ambiguous");

    private static final Pattern ROW_NAME_HEADER =
            Pattern.compile("|row[._ ]?names?|Unnamed: ?0(\\.\\d+)?|\\.\\.\\.1", Pattern.CASE_INSENSITIVE);
    private static final Pattern COUNTER_HEADER = Pattern.compile("X|X\\.1|index|level_0");
    private static final Pattern SUMMARY_LABEL =
            Pattern.compile("(grand )?totals?:?|sum|mean|average", Pattern.CASE_INSENSITIVE);

    // More rows than this with such a word are a category, such as "average".
    private static final int MOST_SUMMARY_ROWS = 3;

    private final TextFile file;
    private final char separator;
    private final int headerLine;
    private final List<Row> rows;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<String> notes;
    private final Set<String> rowNameHeaders = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private int rowNameColumn = -1;

    /** Reads a table whose header is the row that names the column {@code landmark}; if that is empty, the first of its width. */
    public Table(TextFile file, String landmark) {
        this.file = file;
        notes = new ArrayList<>(file.notes());
        Grid grid = Grid.of(file);
        separator = grid.separator();
        List<Row> all = grid.rows();
        int header = findHeader(all, landmark);
        headerLine = all.get(header).line();
        rows = all.subList(header + 1, all.size());
        if (header > 0) {
            notes.add("The header is on line " + headerLine + "; what stands above it was skipped.");
        }
        if (rows.isEmpty()) {
            throw file.error(headerLine, "there are no rows under the header. Check that the file is complete.");
        }
        nameColumns(headerNames(all.get(header)));
        refuseSummaryRow();
    }

    private int findHeader(List<Row> all, String landmark) {
        int width = Row.usualWidth(all);
        Predicate<Row> namesLandmark = row -> !landmark.isEmpty()
                && row.width() > 1
                && uncommented(row).stream().anyMatch(landmark::equalsIgnoreCase);
        for (int i = 0; i < all.size(); i++) {
            // A title may hold the word too, but then the header follows it.
            if (namesLandmark.test(all.get(i))
                    && (i + 1 == all.size()
                            || !namesLandmark.test(all.get(i + 1))
                            || all.get(i + 1).numbers() > 0)) {
                return i;
            }
        }
        // The header lacks the landmark: find it all the same, so that the error can name its nearest column.
        for (int i = 0; i < all.size(); i++) {
            Row row = all.get(i);
            if (row.width() >= Math.max(2, width - 1)) {
                if (row.numbers() * 2 < row.width()) {
                    return i;
                }
                throw file.error(
                        row.line(),
                        "the numbers start here, with no header above them. Add a row of column names"
                                + (landmark.isEmpty() ? "." : ", one of them " + Names.quote(landmark) + "."));
            }
        }
        throw file.error(1, "this is no table of two or more columns. Separate cells with commas, tabs or semicolons.");
    }

    /** NumPy writes its header as a comment. */
    private static List<String> uncommented(Row header) {
        List<String> names = new ArrayList<>(header.cells());
        if (names.get(0).startsWith("# ")) {
            names.set(0, names.get(0).substring(2).strip());
        }
        return names;
    }

    private List<String> headerNames(Row header) {
        List<String> names = uncommented(header);
        int width = Row.usualWidth(rows);
        if (names.get(0).equals("#") && width == names.size() - 1) {
            names.remove(0);
        }
        if (width == names.size() + 1 && startsWithRowNames()) {
            names.add(0, "");
        }
        for (Row row : rows) {
            if (row.width() > names.size()) {
                throw file.error(
                        row.line(),
                        "the row has " + row.width() + " cells, but the header on line " + headerLine + " has "
                                + names.size()
                                + ". Name every column, and put quotes round a cell that holds the separator.");
            }
        }
        return names;
    }

    /** R's write.table gives its row names no header. An unquoted decimal comma also adds a cell, so be sure. */
    private boolean startsWithRowNames() {
        boolean quoted = file.text()
                .lines()
                .skip(rows.get(0).line() - 1L)
                .findFirst()
                .orElse("")
                .startsWith("\"");
        return separator == ','
                ? quoted
                : quoted || counts(0) || rows.stream().noneMatch(row -> DecimalMark.isNumber(row.cell(0)));
    }

    private void nameColumns(List<String> names) {
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            int index = column;
            if (name.isEmpty() && rows.stream().allMatch(row -> row.cell(index).isEmpty())) {
                continue;
            }
            if (columns.isEmpty()
                    && (ROW_NAME_HEADER.matcher(name).matches()
                            || (COUNTER_HEADER.matcher(name).matches() && counts(column)))) {
                rowNameColumn = column;
                rowNameHeaders.add(name);
                notes.add("Column " + (column + 1) + " was taken as row names.");
            } else if (name.isEmpty()) {
                throw file.error(headerLine, "column " + (column + 1) + " has no name. Name it or remove it.");
            } else if (columns.putIfAbsent(name, column) != null) {
                throw file.error(headerLine, "two columns are named " + Names.quote(name) + ". Rename one.");
            }
        }
    }

    /** A spreadsheet's total would otherwise pass for one more row. */
    private void refuseSummaryRow() {
        Map<Boolean, List<Row>> labelled = rows.stream()
                .collect(Collectors.partitioningBy(row -> row.cells().stream()
                        .anyMatch(cell -> SUMMARY_LABEL.matcher(cell).matches())));
        List<Row> suspects = labelled.getOrDefault(true, List.of());
        List<Row> others = labelled.getOrDefault(false, List.of());
        if (suspects.isEmpty() || others.size() < 2) {
            return;
        }
        for (DecimalMark mark : DecimalMark.values()) {
            for (int column : columns.values()) {
                double sum = others.stream()
                        .mapToDouble(row -> mark.parse(row.cell(column)))
                        .sum();
                for (Row suspect : suspects.size() <= MOST_SUMMARY_ROWS ? suspects : List.<Row>of()) {
                    double stated = mark.parse(suspect.cell(column));
                    if (DoubleStream.of(sum, sum / others.size())
                            .anyMatch(value -> Math.abs(value - stated) <= 0.01 * Math.abs(stated))) {
                        throw file.error(suspect.line(), "this row sums up the others. Remove it.");
                    }
                }
            }
        }
    }

    /** Whether a column runs 0, 1, 2 or 1, 2, 3 and so on. */
    private boolean counts(int column) {
        int first = rows.get(0).cell(column).equals("0") ? 0 : 1;
        return IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).cell(column).equals(Integer.toString(first + i)));
    }

    /** The notes, and one for each of these columns that only numbers the rows. */
    public List<String> notesOn(List<String> used) {
        return Stream.concat(
                        notes.stream(),
                        used.stream()
                                .filter(name -> counts(index(name)))
                                .map(
                                        name -> "Column " + Names.quote(name)
                                                + " only numbers the rows, yet it is used. If it is an identifier, list it under 'ignore'."))
                .toList();
    }

    /** The columns that are left when these are ignored. R and pandas users also list the row names, which are set apart already. */
    public List<String> columnsExcept(List<String> ignored) {
        Set<String> names = ignored.stream()
                .filter(name -> !rowNameHeaders.contains(name))
                .map(this::column)
                .collect(Collectors.toSet());
        return columns().stream().filter(name -> !names.contains(name)).toList();
    }

    /** Centres and scales a column's numbers in place, by the mean and standard deviation of the given rows. */
    public void standardise(String name, double[] column, int[] trainingRows) {
        double[] seen =
                Arrays.stream(trainingRows).mapToDouble(row -> column[row]).toArray();
        if (StatUtils.min(seen) == StatUtils.max(seen)) {
            throw headerError("column " + Names.quote(name)
                    + (StatUtils.min(column) == StatUtils.max(column)
                            ? " is constant, so it cannot be scaled. Remove it or list it under 'ignore'."
                            : " is constant in the training rows. List it under 'ignore', or lower 'holdout'."));
        }
        double mean = StatUtils.mean(seen);
        double sd = Math.sqrt(StatUtils.variance(seen));
        if (!Double.isFinite(sd) || sd == 0) {
            throw headerError(
                    "column " + Names.quote(name) + " has values too large or too small to square. Change its unit.");
        }
        Arrays.setAll(column, row -> (column[row] - mean) / sd);
    }

    /** The line of a row, counted from 0. */
    public int lineOf(int row) {
        return rows.get(row).line();
    }

    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    public int rowCount() {
        return rows.size();
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The column's name as the header spells it, or an error that names the nearest. */
    public String column(String typed) {
        try {
            return Names.resolve("column", typed, columns.keySet());
        } catch (InputException e) {
            throw headerError(e.reason());
        }
    }

    /** The cells of a column of labels or, if the table lacks it, its row names. None may be empty. */
    public List<String> labels(String column) {
        boolean named = columns.keySet().stream().anyMatch(column::equalsIgnoreCase);
        int index = named || rowNameColumn < 0 ? index(column(column)) : rowNameColumn;
        for (Row row : rows) {
            if (row.cell(index).isEmpty()) {
                throw file.error(
                        row.line(),
                        "the cell in column " + Names.quote(column) + " is empty. Fill it in or remove the row.");
            }
        }
        return rows.stream().map(row -> row.cell(index)).toList();
    }

    /** The numbers in these columns, column by column. */
    public double[][] numbers(List<String> names, Settings settings) {
        Optional<DecimalMark> stated =
                settings.find(DECIMAL).map(word -> DecimalMark.valueOf(word.toUpperCase(Locale.ROOT)));
        return new NumberColumns(
                        file, rows, names, names.stream().mapToInt(this::index).toArray())
                .read(stated, separator);
    }

    public InputException headerError(String message) {
        return file.error(headerLine, message);
    }

    /** An error on the line of a row, counted from 0. */
    public InputException rowError(int row, String message) {
        return file.error(rows.get(row).line(), message);
    }

    private int index(String column) {
        return requireNonNull(columns.get(column));
    }
}
