package dev.pgfn.benchmarks.internal.task.ising;

import dev.pgfn.benchmarks.internal.text.DecimalMark;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a Gset or rudy file: the counts of spins and edges, then one "from to weight" a line, numbered from 1. */
final class EdgeListReader {
    private static final Pattern COMMENT = Pattern.compile("\\s*([#%]|c\\s|c$)");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?\\d{1,9}(\\.0*)?");
    private static final Pattern SPACES = Pattern.compile("[\\s;\"]+");
    private static final Pattern SPACES_OR_COMMAS = Pattern.compile("[\\s;\",]+");
    private static final double LARGEST_WEIGHT = 1e15;

    private record Numbers(int line, List<String> words) {}

    private final TextFile file;

    private EdgeListReader(TextFile file) {
        this.file = file;
    }

    static Graph read(TextFile file) {
        return new EdgeListReader(file).read();
    }

    private Graph read() {
        List<Numbers> lines = file.lines().stream()
                .filter(line -> !COMMENT.matcher(line.text()).lookingAt())
                .map(EdgeListReader::split)
                .filter(line -> !line.words().isEmpty())
                .dropWhile(line -> line.words().stream().anyMatch(word -> !DecimalMark.isNumber(word)))
                .toList();
        if (lines.isEmpty()
                || lines.get(0).words().size() != 2
                || !lines.get(0).words().stream().allMatch(WHOLE_NUMBER.asMatchPredicate())) {
            throw file.error(
                    lines.isEmpty() ? 1 : lines.get(0).line(),
                    "an edge list starts with two whole numbers, the counts of spins and of edges. Add that line.");
        }
        Numbers header = lines.get(0);
        int spins = (int) Double.parseDouble(header.words().get(0));
        int stated = (int) Double.parseDouble(header.words().get(1));
        if (spins < 2 || spins > Graph.MAX_SPINS) {
            throw file.error(
                    header.line(), "there must be from 2 to " + Graph.MAX_SPINS + " spins, not " + spins + ".");
        }
        List<Numbers> edges = lines.subList(1, lines.size());
        Graph graph = new Graph(
                spins,
                new int[edges.size()],
                new int[edges.size()],
                new double[edges.size()],
                new ArrayList<>(file.notes()));
        Set<Long> pairs = new HashSet<>();
        for (int edge = 0; edge < edges.size(); edge++) {
            readEdge(edges.get(edge), graph, edge);
            pairs.add((long) Math.min(graph.from()[edge], graph.to()[edge]) * spins
                    + Math.max(graph.from()[edge], graph.to()[edge]));
        }
        if (edges.size() != stated) {
            throw file.error(
                    header.line(),
                    "the header promises " + stated + " edges, but the file has " + edges.size()
                            + (edges.size() < stated ? "; it may be cut short" : "")
                            + ". Correct the count or the list.");
        }
        if (pairs.size() < edges.size()) {
            graph.notes().add((edges.size() - pairs.size()) + " edges repeat a pair of spins; their weights add up.");
        }
        return graph;
    }

    /** A comma is a separator only between the spins; elsewhere it is a decimal mark. */
    private static Numbers split(TextFile.Line line) {
        Pattern separators = line.text().matches("[\\s\",]*+\\d*+[\\s\"]*+,.*|[\\s,]*") ? SPACES_OR_COMMAS : SPACES;
        return new Numbers(
                line.number(),
                separators
                        .splitAsStream(line.text())
                        .filter(word -> !word.isEmpty())
                        .toList());
    }

    private void readEdge(Numbers line, Graph graph, int edge) {
        if (line.words().size() != 3) {
            throw file.error(
                    line.line(),
                    "an edge is three numbers, two spins and a weight, but this line has "
                            + line.words().size() + ". Correct it; the file may be cut short.");
        }
        graph.from()[edge] = spin(line, 0, graph.spins());
        graph.to()[edge] = spin(line, 1, graph.spins());
        if (graph.from()[edge] == graph.to()[edge]) {
            throw file.error(
                    line.line(),
                    "the edge joins spin " + (graph.from()[edge] + 1)
                            + " to itself. Remove it, and lower the count in the header.");
        }
        String text = line.words().get(2);
        double asPoint = DecimalMark.POINT.parse(text);
        double asComma = DecimalMark.COMMA.parse(text);
        if (text.contains(",") && !Double.isNaN(asPoint) && !Double.isNaN(asComma)) {
            throw file.error(
                    line.line(),
                    "the weight " + Names.quote(text)
                            + " may have a decimal comma or a thousands separator. Write it with a point or with neither.");
        }
        graph.weights()[edge] = Double.isNaN(asPoint) ? asComma : asPoint;
        if (!(Math.abs(graph.weights()[edge]) <= LARGEST_WEIGHT)) {
            throw file.error(
                    line.line(),
                    "the weight " + Names.quote(text) + " is not a number of size 1e15 or less. Correct it.");
        }
    }

    private int spin(Numbers line, int place, int spins) {
        String word = line.words().get(place);
        int spin = WHOLE_NUMBER.matcher(word).matches() ? (int) Double.parseDouble(word) : -1;
        if (spin < 1 || spin > spins) {
            throw file.error(
                    line.line(),
                    "spin " + Names.quote(word) + " is out of range: spins are numbered from 1 to " + spins
                            + ". Correct it or the header.");
        }
        return spin - 1;
    }
}
