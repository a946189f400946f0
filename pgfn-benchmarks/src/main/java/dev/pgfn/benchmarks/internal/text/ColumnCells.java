package dev.pgfn.benchmarks.internal.text;

import dev.pgfn.core.internal.Names;
import java.text.Collator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cells of one column: what kind of values they are, and what is wrong with them. */
final class ColumnCells {
    /** Booleans are read as 1 and 0. */
    enum Kind {
        NUMBERS,
        BOOLEANS,
        CATEGORIES
    }

    /** What is wrong, as the end of a sentence that starts with the column's name. */
    record Fault(int row, String complaint) {}

    private static final int MOST_LEVELS = 100;
    private static final Pattern MISSING = Pattern.compile("|na|n/a|#n/a|<na>|nan|null|[.?]", Pattern.CASE_INSENSITIVE);
    // These are levels like any other among categories.
    private static final Pattern NO_NUMBER = Pattern.compile("none|-", Pattern.CASE_INSENSITIVE);
    private static final Set<String> TRUE = Set.of("true", "yes", "wahr", "vrai");
    private static final Set<String> FALSE = Set.of("false", "no", "falsch", "faux");
    private static final Pattern NUMBER_WITH_UNIT = Pattern.compile("[-+]?\\d[\\d.,]*+ ?([^\\d]{1,12})");
    private static final Pattern MISSING_CODE = Pattern.compile("-?9{2,6}([.,][09]+)?|-9");

    private final List<String> cells;
    private final Kind kind;

    ColumnCells(List<String> cells) {
        this.cells = cells;
        List<String> filled =
                cells.stream().filter(cell -> !MISSING.matcher(cell).matches()).toList();
        if (filled.isEmpty() || filled.stream().anyMatch(Amount::isNumber)) {
            kind = Kind.NUMBERS;
        } else {
            kind = filled.stream().map(ColumnCells::lower).allMatch(word -> TRUE.contains(word) || FALSE.contains(word))
                    ? Kind.BOOLEANS
                    : Kind.CATEGORIES;
        }
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    Kind kind() {
        return kind;
    }

    String cell(int row) {
        return cells.get(row);
    }

    boolean isMissing(int row) {
        return MISSING.matcher(cells.get(row)).matches()
                || (kind == Kind.NUMBERS && NO_NUMBER.matcher(cells.get(row)).matches());
    }

    private IntStream filledRows() {
        return IntStream.range(0, cells.size()).filter(row -> !isMissing(row));
    }

    /** NaN where a cell is missing or no number. */
    double[] numbers(DecimalMark mark) {
        return cells.stream()
                .mapToDouble(cell -> kind == Kind.BOOLEANS
                        ? (TRUE.contains(lower(cell)) ? 1 : 0)
                        : Amount.of(cell).value(mark))
                .toArray();
    }

    /** The categories of these rows, in R's order: by the alphabet, whatever the letter case. */
    List<String> levels(int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(cells::get)
                .distinct()
                .sorted(Collator.getInstance(Locale.ENGLISH))
                .toList();
    }

    /** The first fault other than a missing value, given the column's {@link #numbers}. */
    Optional<Fault> fault(double[] numbers, boolean mayBeCategories) {
        if (kind == Kind.CATEGORIES && mayBeCategories) {
            return faultOfCategories();
        }
        return filledRows()
                .filter(row -> !Double.isFinite(numbers[row]))
                .mapToObj(row -> new Fault(row, "holds " + Names.quote(cells.get(row)) + ", which is not a number"))
                .findFirst()
                .or(() -> mixedUnits(numbers));
    }

    /** A currency sign may stand on some rows alone, but 12 beside 12% could be either of two numbers. */
    private Optional<Fault> mixedUnits(double[] numbers) {
        return filledRows()
                .filter(row -> !Amount.of(cells.get(row)).unit().isEmpty())
                .boxed()
                .findFirst()
                .flatMap(first -> {
                    String unit = Amount.of(cells.get(first)).unit();
                    return filledRows()
                            .filter(row -> {
                                String own = Amount.of(cells.get(row)).unit();
                                return numbers[row] != 0 && !own.equals(unit) && (!own.isEmpty() || unit.equals("%"));
                            })
                            .mapToObj(row -> new Fault(
                                    Math.max(row, first),
                                    "has both " + Names.quote(cells.get(first)) + " and " + Names.quote(cells.get(row))
                                            + ", whose units differ"))
                            .findFirst();
                });
    }

    private Optional<Fault> faultOfCategories() {
        int first = filledRows().findFirst().orElseThrow();
        Map<String, String> spellings = new HashMap<>();
        for (int row : filledRows().toArray()) {
            String usual = spellings.computeIfAbsent(likeness(cells.get(row)), word -> cells.get(row));
            if (!usual.equals(cells.get(row))) {
                return Optional.of(new Fault(
                        row,
                        "has both " + Names.quote(usual) + " and " + Names.quote(cells.get(row))
                                + ", which may be one category or two"));
            }
        }
        Set<String> units = spellings.values().stream()
                .map(NUMBER_WITH_UNIT::matcher)
                .map(parts -> parts.matches() ? parts.group(1) : "")
                .collect(Collectors.toSet());
        if (units.size() == 1 && !units.contains("")) {
            return Optional.of(new Fault(
                    first,
                    "holds " + Names.quote(cells.get(first)) + ", which is not a number until its unit is removed"));
        }
        return spellings.size() > MOST_LEVELS || (spellings.size() > 2 && 2 * spellings.size() > cells.size())
                ? Optional.of(new Fault(
                        first,
                        "has " + spellings.size() + " different texts, such as " + Names.quote(cells.get(first))
                                + ", which are too many for categories"))
                : Optional.empty();
    }

    /** What is left of a level without the differences that are most likely slips. */
    private static String likeness(String level) {
        return lower(java.text.Normalizer.normalize(level, java.text.Normalizer.Form.NFKC))
                .replaceAll("\\s|[.,;]$", "");
    }

    /** A cell such as -999 that lies far outside the rest, as a code for a missing value would. */
    Optional<String> suspectedCode(double[] numbers) {
        return cells.stream()
                .filter(MISSING_CODE.asMatchPredicate())
                .distinct()
                .filter(code -> {
                    double value = numbers[cells.indexOf(code)];
                    return filledRows()
                            .allMatch(row -> numbers[row] == value
                                    || (value < 0 && numbers[row] >= 0)
                                    || 10 * Math.abs(numbers[row]) < Math.abs(value));
                })
                .findFirst();
    }
}
