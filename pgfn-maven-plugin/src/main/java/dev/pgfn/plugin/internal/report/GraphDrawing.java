package dev.pgfn.plugin.internal.report;

import java.util.List;
import java.util.stream.IntStream;

/** A directed acyclic graph in pixels, in columns from its sources on the left to its sinks on the right. */
record GraphDrawing(int width, int height, List<Node> nodes, List<String> edges) {
    private static final int ROW = 44;
    private static final int GAP = 50;
    private static final int LETTER_WIDTH = 7;
    private static final int HALF_HEIGHT = 11;

    /** A box with its top left corner, and its name's centre. */
    record Node(String name, int left, int top, int width, int x, int y) {}

    /** Each edge is its source's and its target's place among the names. */
    static GraphDrawing of(List<String> names, List<int[]> edges) {
        int[] columns = new int[names.size()];
        names.forEach(pass ->
                edges.forEach(edge -> columns[edge[1]] = Math.max(columns[edge[1]], columns[edge[0]] + 1)));
        int box = LETTER_WIDTH * names.stream().mapToInt(String::length).max().orElse(0) + 14;
        int[] filled = new int[names.size()];
        List<Node> nodes = IntStream.range(0, names.size())
                .mapToObj(node -> {
                    // Every other column is set lower, so that an edge that skips one passes between its boxes.
                    int y = ROW / 2 + ROW * filled[columns[node]]++ + ROW / 2 * (columns[node] % 2);
                    int left = 2 + columns[node] * (box + GAP);
                    return new Node(names.get(node), left, y - HALF_HEIGHT, box, left + box / 2, y);
                })
                .toList();
        return new GraphDrawing(
                nodes.stream().mapToInt(Node::left).max().orElse(0) + box + 2,
                nodes.stream().mapToInt(Node::y).max().orElse(0) + ROW,
                nodes,
                edges.stream()
                        .map(edge -> {
                            Node from = nodes.get(edge[0]);
                            Node to = nodes.get(edge[1]);
                            int sag = columns[edge[1]] - columns[edge[0]] > 1 ? ROW : 0;
                            return "M" + (from.left() + box) + " " + from.y() + "Q" + (from.x() + to.x()) / 2 + " "
                                    + ((from.y() + to.y()) / 2 + sag) + " " + to.left() + " " + to.y();
                        })
                        .toList());
    }
}
