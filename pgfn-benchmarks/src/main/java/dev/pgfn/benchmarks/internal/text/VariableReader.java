package dev.pgfn.benchmarks.internal.text;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns a table's columns into numbers, or names every column that stands in the way. */
final class VariableReader {
    /**
     * What a task permits.
     *
     * @param categories the columns that may hold categories
     * @param optional whether the task has the settings ignore and dropIncomplete
     */
    record Rules(Set<String> categories, boolean optional, boolean dropIncomplete) {}

    private final TextFile file;
    private final List<Row> rows;
    private final Map<String, ColumnCells> columns = new LinkedHashMap<>();
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Consumer<String> notes;

    VariableReader(TextFile file, List<Row> rows, Map<String, Integer> places, Consumer<String> notes) {
        this.file = file;
        this.rows = rows;
        this.notes = notes;
        places.forEach((name, place) -> columns.put(
                name, new ColumnCells(rows.stream().map(row -> row.cell(place)).toList())));
    }

    Variables read(Optional<DecimalMark> stated, char separator, Rules rules) {
        DecimalMark mark =
                stated.orElseGet(() -> new DecimalMarkDetector(file, rows, separator).detect(columns.values()));
        columns.forEach((name, cells) -> numbers.put(name, cells.numbers(mark)));
        int[] complete = IntStream.range(0, rows.size())
                .filter(row -> columns.values().stream().noneMatch(cells -> cells.isMissing(row)))
                .toArray();
        refuseFaults(rules, rows.size() - complete.length);
        if (complete.length < rows.size()) {
            notes.accept("Rows with a missing value were dropped: " + (rows.size() - complete.length) + " of "
                    + rows.size() + ".");
        }
        Map<String, double[]> variables = new LinkedHashMap<>();
        BitSet indicators = new BitSet();
        columns.forEach((name, cells) -> {
            if (cells.kind() == ColumnCells.Kind.CATEGORIES) {
                int first = variables.size();
                addIndicators(name, cells, complete, variables);
                indicators.set(first, variables.size());
            } else {
                double[] all = requireNonNull(numbers.get(name));
                variables.put(
                        name,
                        Arrays.stream(complete).mapToDouble(row -> all[row]).toArray());
                cells.suspectedCode(all)
                        .ifPresent(
                                code -> notes.accept(
                                        "Column " + Names.quote(name) + " holds " + code
                                                + ", which was read as a number. If it is a code for a missing value, replace it with NA."));
            }
        });
        return new Variables(List.copyOf(variables.keySet()), variables.values().toArray(double[][]::new), indicators);
    }

    /** Named as R names them: the column, then the level. A single level gives a constant, which is refused later. */
    private void addIndicators(String name, ColumnCells cells, int[] complete, Map<String, double[]> variables) {
        List<String> levels = cells.levels(complete);
        if (levels.size() == 1) {
            variables.put(name, new double[complete.length]);
        }
        for (String level : levels.subList(1, levels.size())) {
            double[] marks = Arrays.stream(complete)
                    .mapToDouble(row -> cells.cell(row).equals(level) ? 1 : 0)
                    .toArray();
            if (columns.containsKey(name + level) || variables.put(name + level, marks) != null) {
                throw file.error(
                        rows.get(0).line(),
                        "the level " + Names.quote(level) + " of column " + Names.quote(name) + " would be called "
                                + Names.quote(name + level) + ", as another variable is. Rename one column.");
            }
        }
        notes.accept("Column " + Names.quote(name) + " holds " + levels.size() + " categories. Each but the first, "
                + Names.quote(levels.get(0)) + ", became a column of 1s and 0s.");
    }

    private void refuseFaults(Rules rules, int incomplete) {
        List<ColumnCells.Fault> faults = new ArrayList<>();
        boolean gapsMatter = incomplete > 0 && (!rules.dropIncomplete() || incomplete == rows.size());
        boolean wrongCells = false;
        for (var column : columns.entrySet()) {
            ColumnCells cells = column.getValue();
            Optional<ColumnCells.Fault> wrong = cells.fault(
                    requireNonNull(numbers.get(column.getKey())),
                    rules.categories().contains(column.getKey()));
            wrongCells |= wrong.isPresent();
            wrong.or(() -> gapsMatter ? firstGap(cells) : Optional.empty())
                    .ifPresent(fault -> faults.add(new ColumnCells.Fault(
                            fault.row(), "column " + Names.quote(column.getKey()) + " " + fault.complaint() + ".")));
        }
        if (faults.isEmpty()) {
            return;
        }
        faults.sort(Comparator.comparingInt(ColumnCells.Fault::row));
        StringBuilder message = new StringBuilder(faults.get(0).complaint());
        faults.stream()
                .skip(1)
                .forEach(fault ->
                        message.append("\nOn line " + rows.get(fault.row()).line() + ", " + fault.complaint()));
        message.append(faults.size() > 1 ? "\n" : " ");
        List<String> mends = new ArrayList<>();
        if (wrongCells) {
            mends.add(rules.optional() ? "Correct such cells, or list their columns under 'ignore'." : "Correct it.");
        }
        if (gapsMatter) {
            mends.add("Values are missing in " + incomplete + " of the " + rows.size() + " rows. Fill them in, or "
                    + (!rules.optional()
                            ? "remove those rows."
                            : incomplete == rows.size()
                                    ? "list the emptiest columns under 'ignore'."
                                    : "add 'dropIncomplete: true' to the task to leave those rows out."));
        }
        throw file.error(rows.get(faults.get(0).row()).line(), message + String.join(" ", mends));
    }

    private Optional<ColumnCells.Fault> firstGap(ColumnCells cells) {
        int[] gaps = IntStream.range(0, rows.size()).filter(cells::isMissing).toArray();
        return Arrays.stream(gaps)
                .mapToObj(row -> new ColumnCells.Fault(
                        row,
                        "has a missing value" + (cells.cell(row).isEmpty() ? "" : " (" + cells.cell(row) + ")")
                                + (gaps.length > 1 ? ", and " + (gaps.length - 1) + " more below" : "")))
                .findFirst();
    }
}
