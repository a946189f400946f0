package dev.pgfn.benchmarks.internal.task.lookup;

import dev.pgfn.benchmarks.internal.text.Lengths;
import dev.pgfn.benchmarks.internal.text.Table;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A user's table with a score for every sequence of one length.
 *
 * @param letters the alphabet, in order
 * @param rows each sequence's row, numbered with its first letter as the lowest digit
 */
record SequenceTable(int[] letters, int length, int[] rows, List<String> notes) {
    private static final int MAX_LETTERS = 256;

    static SequenceTable read(Table table, String column) {
        List<String> typed = table.labels(column);
        List<String> notes = new ArrayList<>(table.notes());
        int length = Lengths.usual(typed.stream().mapToInt(SequenceTable::lengthOf));
        for (int row = 0; row < typed.size(); row++) {
            if (lengthOf(typed.get(row)) != length) {
                throw table.rowError(
                        row,
                        "the sequence " + Names.quote(typed.get(row)) + " has " + lengthOf(typed.get(row))
                                + " letters, but most have " + length + ". Give them all one length"
                                + (typed.get(row).matches("\\d+")
                                        ? "; a spreadsheet drops leading zeros unless the column is text."
                                        : "."));
            }
        }
        List<String> sequences = typed;
        List<String> upper =
                typed.stream().map(text -> text.toUpperCase(Locale.ROOT)).toList();
        if (Math.pow(lettersOf(typed).length, length) > typed.size()
                && lettersOf(upper).length < lettersOf(typed).length) {
            sequences = upper;
            notes.add("Lower-case letters in the sequences were read as upper-case ones.");
        }
        int[] letters = lettersOf(sequences);
        if (letters.length < 2 || letters.length > MAX_LETTERS) {
            throw table.headerError("the sequences use " + letters.length + " different letters, and from 2 to "
                    + MAX_LETTERS + " are needed. Check that 'sequence' names the right column.");
        }
        return new SequenceTable(letters, length, number(table, sequences, letters, length), notes);
    }

    private static int lengthOf(String sequence) {
        return sequence.codePointCount(0, sequence.length());
    }

    private static int[] lettersOf(List<String> sequences) {
        BitSet seen = new BitSet();
        sequences.forEach(sequence -> sequence.codePoints().forEach(seen::set));
        return seen.stream().toArray();
    }

    private static int[] number(Table table, List<String> sequences, int[] letters, int length) {
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < sequences.size(); row++) {
            Integer earlier = rows.put(sequences.get(row), row);
            if (earlier != null) {
                throw table.rowError(
                        row,
                        "the sequence " + Names.quote(sequences.get(row)) + " is on line " + table.lineOf(earlier)
                                + " too. Give each sequence one score.");
            }
        }
        double count = Math.pow(letters.length, length);
        int[] numbered = new int[sequences.size()];
        // With fewer rows than sequences, one of the first rows + 1 is missing, so this ends in time.
        for (int number = 0; number < count; number++) {
            int[] text = new int[length];
            for (int position = 0, rest = number; position < length; position++, rest /= letters.length) {
                text[position] = letters[rest % letters.length];
            }
            Integer row = rows.get(new String(text, 0, length));
            if (row == null) {
                throw missing(table, sequences, letters, new String(text, 0, length), count);
            }
            numbered[number] = row;
        }
        return numbered;
    }

    /** A letter that is far rarer than the others is more likely a slip than a part of the alphabet. */
    private static InputException missing(
            Table table, List<String> sequences, int[] letters, String absent, double count) {
        long[] uses = new long[letters.length];
        sequences.forEach(
                sequence -> sequence.codePoints().forEach(letter -> uses[Arrays.binarySearch(letters, letter)]++));
        int rarest = IntStream.range(0, uses.length)
                .boxed()
                .min(Comparator.comparingLong(letter -> uses[letter]))
                .orElseThrow();
        if (10 * uses[rarest] < Arrays.stream(uses).max().orElseThrow()) {
            int row = IntStream.range(0, sequences.size())
                    .filter(i -> sequences.get(i).indexOf(letters[rarest]) >= 0)
                    .findFirst()
                    .orElseThrow();
            return table.rowError(
                    row,
                    "the sequence " + Names.quote(sequences.get(row)) + " has the letter "
                            + Names.quote(Character.toString(letters[rarest]))
                            + ", which hardly any other has, so most sequences with it are missing. Correct it, or add them.");
        }
        return table.headerError(String.format(
                Locale.ROOT,
                "the sequence %s is missing. The table has %,d of the %,.0f sequences over the letters %s, and must score them all.",
                Names.quote(absent),
                sequences.size(),
                count,
                Names.quote(new String(letters, 0, letters.length))));
    }
}
