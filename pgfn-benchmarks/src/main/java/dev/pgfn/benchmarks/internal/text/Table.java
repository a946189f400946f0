package dev.pgfn.benchmarks.internal.text;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's table: named columns under a header, whatever stands above it, with row names set apart. */
public final class Table {
    /** Settles a table whose numbers can be read both ways. */
    public static final Setting<String> DECIMAL =
            Setting.choice("decimal", List.of("point", "comma"), "the table's decimal mark, if it is ambiguous");

    /** For the tasks to which a row is an observation. */
    public static final Setting<Boolean> DROP_INCOMPLETE =
            Setting.flag("dropIncomplete", "whether to leave out the rows that have a missing value");

    /** Overrules the search for totals. */
    public static final Setting<Boolean> KEEP_SUMMARY_ROWS = Setting.flag(
            "keepSummaryRows", "whether rows that look like totals or means of others are data all the same");

    private static final Pattern ROW_NAME_HEADER =
            Pattern.compile("|row[._ ]?names?|Unnamed: ?0(\\.\\d+)?|\\.\\.\\.1", Pattern.CASE_INSENSITIVE);
    private static final Pattern COUNTER_HEADER = Pattern.compile("X|X\\.1|index|level_0");

    private final TextFile file;
    private final char separator;
    private final int headerLine;
    private final List<Row> rows;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<String> notes;
    private final Set<String> rowNameHeaders = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private int rowNameColumn = -1;
    private final int width;

    /** Reads a table whose header is the row that names the column {@code landmark}; if that is empty, the first of its width. */
    public Table(TextFile file, String landmark) {
        this.file = file;
        notes = new ArrayList<>(file.notes());
        Grid grid = Grid.of(file);
        separator = grid.separator();
        List<Row> all = grid.rows();
        int header = findHeader(all, landmark);
        headerLine = all.get(header).line();
        List<Row> below = all.subList(header + 1, all.size());
        rows = below.subList(0, below.isEmpty() ? 0 : Footnotes.start(below));
        if (rows.size() < below.size()) {
            notes.add(
                    "From line " + below.get(rows.size()).line() + " on, the file was taken as footnotes and skipped.");
        }
        if (header > 0) {
            notes.add("The header is on line " + headerLine + "; what stands above it was skipped.");
        }
        if (rows.isEmpty()) {
            throw file.error(headerLine, "there are no rows under the header. Check that the file is complete.");
        }
        List<String> names = headerNames(all.get(header));
        width = names.size();
        nameColumns(names);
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
                : quoted
                        || (rows.stream()
                                        .map(row -> row.cell(0))
                                        .filter(name -> name.matches("\\d+"))
                                        .distinct()
                                        .count()
                                == rows.size())
                        || rows.stream().noneMatch(row -> DecimalMark.isNumber(row.cell(0)));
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
    private void refuseSummaryRows() {
        List<Row> summaries = SummaryRows.among(rows, columns.values());
        if (!summaries.isEmpty()) {
            String others =
                    summaries.stream().skip(1).map(row -> "" + row.line()).collect(Collectors.joining(", "));
            throw file.error(
                    summaries.get(0).line(),
                    "this row sums up the others, as a total or a mean does"
                            + (others.isEmpty()
                                    ? ". Remove it"
                                    : summaries.size() == 2
                                            ? ", and so does line " + others + ". Remove them"
                                            : ", and so do lines " + others + ". Remove them")
                            + ". If it is data after all, add 'keepSummaryRows: true' to the task.");
        }
    }

    /** Where a row lacks a cell that would hold a number, any of its numbers may have moved left. */
    private void refuseShortRows() {
        int lastOfNumbers = IntStream.iterate(width - 1, column -> column >= 0, column -> column - 1)
                .filter(column -> 2
                                * rows.stream()
                                        .filter(row -> Amount.isNumber(row.cell(column)))
                                        .count()
                        >= rows.size())
                .findFirst()
                .orElse(-1);
        for (Row row : rows) {
            if (row.written() <= lastOfNumbers) {
                throw file.error(
                        row.line(),
                        "the row has " + row.written() + " of the header's " + width
                                + " cells, so its values may stand under the wrong names. Write NA for each missing value, or remove the row.");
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

    /** The numbers in these columns, column by column, with one for every row. */
    public double[][] numbers(List<String> names, Settings settings) {
        return read(names, settings, new VariableReader.Rules(Set.of(), false, false))
                .values();
    }

    /** These columns as the variables of observations, of which some may be dropped. Only the {@code categories} may hold text. */
    public Variables variables(List<String> names, Set<String> categories, Settings settings) {
        return read(
                names,
                settings,
                new VariableReader.Rules(
                        categories, true, settings.find(DROP_INCOMPLETE).orElse(false)));
    }

    private Variables read(List<String> names, Settings settings, VariableReader.Rules rules) {
        if (!settings.findDeclared(KEEP_SUMMARY_ROWS).orElse(false)) {
            refuseSummaryRows();
        }
        refuseShortRows();
        Map<String, Integer> places = new LinkedHashMap<>();
        names.forEach(name -> places.put(name, index(name)));
        return new VariableReader(file, rows, places, notes::add)
                .read(
                        settings.find(DECIMAL).map(word -> DecimalMark.valueOf(word.toUpperCase(Locale.ROOT))),
                        separator,
                        rules);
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
