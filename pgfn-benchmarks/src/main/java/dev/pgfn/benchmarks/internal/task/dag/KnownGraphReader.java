package dev.pgfn.benchmarks.internal.task.dag;

import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a list of directed edges by their variables' names: one a line, under a header or not. */
final class KnownGraphReader {
    private static final Pattern ARROW = Pattern.compile("\\s*(?:--?>|→)\\s*");
    private static final Pattern PUNCTUATION = Pattern.compile("\\s*[\t,;|]\\s*(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");
    private static final Pattern SPACES = Pattern.compile("\\s+(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");
    private static final Pattern UNDIRECTED = Pattern.compile("\\s(<--?>?|---?|o-[o>])\\s");
    private static final Set<String> SOURCES = Set.of("from", "source", "parent", "cause", "tail", "src");
    private static final Set<String> TARGETS = Set.of("to", "target", "child", "effect", "head", "dst");
    private static final int LONGEST_LINE = 1000;

    private final TextFile file;
    private final List<String> names;
    private final List<String> notes;
    private final DagState graph;
    private int sourceColumn;
    private int targetColumn = 1;
    private int width = 2;

    /** What it must assume is added to {@code notes}. */
    KnownGraphReader(TextFile file, List<String> names, DagState empty, List<String> notes) {
        this.file = file;
        this.names = names;
        this.notes = notes;
        graph = empty;
    }

    /** Each node's parents as bits. */
    long[] read() {
        List<TextFile.Line> lines = file.lines().stream()
                .filter(line -> !line.text().matches("\\s*#.*|[\\s,;\"]*|\"?sep=.\"?"))
                .toList();
        int first = IntStream.range(0, lines.size())
                .filter(i -> cells(lines.get(i)).stream().anyMatch(this::isVariable))
                .findFirst()
                .orElseThrow(() -> file.error(
                        1,
                        "no line names a variable of the table. Write each edge as two names, such as " + names.get(0)
                                + " " + Observations.ARROW + " " + names.get(1) + "."));
        if (first > 0) {
            readHeader(lines.get(first - 1));
        }
        lines.subList(first, lines.size()).forEach(this::readEdge);
        return graph.parents();
    }

    private boolean isVariable(String cell) {
        return names.stream().anyMatch(cell::equalsIgnoreCase);
    }

    private void readHeader(TextFile.Line line) {
        List<String> cells =
                cells(line).stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        OptionalInt source = IntStream.range(0, cells.size())
                .filter(i -> SOURCES.contains(cells.get(i)))
                .findFirst();
        OptionalInt target = IntStream.range(0, cells.size())
                .filter(i -> TARGETS.contains(cells.get(i)))
                .findFirst();
        if (source.isPresent() && target.isPresent()) {
            sourceColumn = source.getAsInt();
            targetColumn = target.getAsInt();
            width = cells.size();
        } else {
            notes.add("The known graph's edges start below line " + line.number()
                    + ", which names no variable. Each runs from its first name to its second.");
        }
    }

    private void readEdge(TextFile.Line line) {
        List<String> cells = cells(line);
        if (UNDIRECTED.matcher(line.text()).find()) {
            throw file.error(
                    line.number(),
                    "this edge does not run from left to right. Write each edge as its source and then its target.");
        }
        // R writes row names with no header above them.
        int shift = cells.size() == width + 1
                        && !isVariable(cells.get(0))
                        && cells.get(0).matches("\\d+")
                ? 1
                : 0;
        if (cells.size() != width + shift) {
            throw file.error(
                    line.number(),
                    "an edge is a source and a target, but this line has " + cells.size() + " parts where " + width
                            + " are expected. Separate them with a tab, a comma or " + Observations.ARROW + ".");
        }
        int from = variable(cells.get(sourceColumn + shift), line);
        int to = variable(cells.get(targetColumn + shift), line);
        if (graph.reaches(to, from)) {
            throw file.error(
                    line.number(),
                    "the edge from " + Names.quote(names.get(from)) + " to " + Names.quote(names.get(to))
                            + " closes a cycle, but the graph must have none. Remove or reverse one of the cycle's edges.");
        }
        if ((graph.parents()[to] >>> from & 1) == 0) {
            graph.apply(from * names.size() + to);
        }
    }

    private int variable(String cell, TextFile.Line line) {
        try {
            return names.indexOf(Names.resolve("variable", cell, names));
        } catch (InputException e) {
            throw file.error(line.number(), e.reason());
        }
    }

    private List<String> cells(TextFile.Line line) {
        if (line.text().length() > LONGEST_LINE) {
            throw file.error(
                    line.number(),
                    "the line is over the limit of " + LONGEST_LINE + " characters. Write one edge a line.");
        }
        Pattern separator = Stream.of(ARROW, PUNCTUATION)
                .filter(pattern -> pattern.matcher(line.text()).find())
                .findFirst()
                .orElse(SPACES);
        return separator
                .splitAsStream(line.text().strip())
                .map(cell -> cell.replaceAll("^\"|\"$", "").strip())
                .toList();
    }
}
