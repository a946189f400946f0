package dev.pgfn.benchmarks.internal.task.ising;

import dev.pgfn.benchmarks.internal.text.DecimalMark;
import dev.pgfn.benchmarks.internal.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A graph's file, cut into its counts and the lines of its edges: Gset or rudy, DIMACS, or Matrix Market.
 *
 * @param matrix whether an edge may be listed once in each direction, and still be one edge
 */
record GraphFile(int headerLine, int spins, int statedEdges, boolean matrix, List<Words> edges) {
    /** A line's words. */
    record Words(int line, List<String> words) {
        Words from(int first) {
            return new Words(line, words.subList(first, words.size()));
        }

        boolean startsWith(String letter) {
            return words.get(0).equalsIgnoreCase(letter);
        }

        /** The whole number at this place, however it is written, or -1. */
        int whole(int place) {
            double number = place < words.size() ? DecimalMark.POINT.parse(words.get(place)) : Double.NaN;
            number = Double.isNaN(number) && place < words.size() ? DecimalMark.COMMA.parse(words.get(place)) : number;
            return number >= 0 && number <= Integer.MAX_VALUE && number == Math.rint(number) ? (int) number : -1;
        }
    }

    private static final Pattern COMMENT = Pattern.compile("\\s*([#%]|c\\s|c$)");
    private static final Pattern SPACES = Pattern.compile("[\\s;\"]+");
    private static final Pattern SPACES_OR_COMMAS = Pattern.compile("[\\s;\",]+");
    private static final Pattern COMMAS_SEPARATE = Pattern.compile("[\\s\",]*+[\\w.+]*+[\\s\"]*+,.*|[\\s,]*");
    private static final Pattern BANNER = Pattern.compile("\\s*%%?MatrixMarket", Pattern.CASE_INSENSITIVE);

    static GraphFile of(TextFile file) {
        List<Words> lines = file.lines().stream()
                .filter(line -> !COMMENT.matcher(line.text()).lookingAt())
                .map(GraphFile::split)
                .filter(line -> !line.words().isEmpty())
                .dropWhile(line -> !isHeader(line))
                .toList();
        if (lines.isEmpty()) {
            throw file.error(
                    1,
                    "this is no Gset, DIMACS or Matrix Market file. Start an edge list with two whole numbers, the counts of spins and of edges.");
        }
        Words header = lines.get(0);
        List<Words> rest = lines.subList(1, lines.size());
        Optional<TextFile.Line> banner = file.lines().stream()
                .takeWhile(line -> line.number() < header.line())
                .filter(line -> BANNER.matcher(line.text()).lookingAt())
                .findFirst();
        if (banner.isPresent()) {
            return matrixMarket(file, banner.get(), header, rest);
        }
        if (header.startsWith("p")) {
            return dimacs(file, header, rest);
        }
        if (header.whole(0) < 0
                || header.whole(1) < 0
                || header.words().stream().skip(2).anyMatch(DecimalMark::isNumber)) {
            throw file.error(
                    header.line(),
                    "an edge list starts with two whole numbers, the counts of spins and of edges. Add that line above the first edge, and put no other number on it.");
        }
        return new GraphFile(header.line(), header.whole(0), header.whole(1), false, rest);
    }

    private static boolean isHeader(Words line) {
        return line.startsWith("p")
                ? line.whole(line.words().size() - 1) >= 0
                : line.words().stream().limit(2).allMatch(DecimalMark::isNumber);
    }

    /** A comma is a separator only after the first word; elsewhere it is a decimal mark. */
    private static Words split(TextFile.Line line) {
        Pattern separators = COMMAS_SEPARATE.matcher(line.text()).matches() ? SPACES_OR_COMMAS : SPACES;
        return new Words(
                line.number(),
                separators
                        .splitAsStream(line.text())
                        .filter(word -> !word.isEmpty())
                        .toList());
    }

    private static GraphFile matrixMarket(TextFile file, TextFile.Line banner, Words header, List<Words> entries) {
        String kind = banner.text().toLowerCase(Locale.ROOT);
        if (!kind.contains("coordinate")
                || kind.contains("complex")
                || kind.contains("skew")
                || kind.contains("hermitian")) {
            throw file.error(
                    banner.number(),
                    "pgfn reads Matrix Market files in the coordinate format that are real, integer or pattern, and symmetric or general. Save the graph as a sparse matrix of that kind.");
        }
        if (header.words().size() != 3
                || header.whole(0) < 0
                || header.whole(0) != header.whole(1)
                || header.whole(2) < 0) {
            throw file.error(
                    header.line(),
                    "a graph's matrix is square, so this line must be the count of spins twice and then the count of entries. Check that it is the right file.");
        }
        return new GraphFile(header.line(), header.whole(0), header.whole(2), !kind.contains("symmetric"), entries);
    }

    private static GraphFile dimacs(TextFile file, Words header, List<Words> lines) {
        if (header.words().size() != 4
                || header.whole(2) < 0
                || header.words().get(1).matches("(?i)w?cnf|qubo|max|min")) {
            throw file.error(
                    header.line(),
                    "this DIMACS problem is no plain graph, whose line reads 'p edge' and the counts of spins and of edges. Convert it to an Ising model first.");
        }
        for (Words line : lines) {
            if (!line.startsWith("e") && !line.startsWith("a")) {
                throw file.error(
                        line.line(),
                        "pgfn reads only the edges of a DIMACS file, whose lines start with e or a. A node's weight can be given as a field: see the setting 'diagonal'.");
            }
        }
        return new GraphFile(
                header.line(),
                header.whole(2),
                header.whole(3),
                true,
                lines.stream().map(line -> line.from(1)).toList());
    }
}
