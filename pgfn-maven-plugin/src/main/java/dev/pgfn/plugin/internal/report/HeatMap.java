package dev.pgfn.plugin.internal.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A grid of shaded squares, as the paths of an SVG picture with one unit a square. */
record HeatMap(String caption, int columns, int rows, List<Shade> shades) {
    private static final int LEVELS = 20;

    /** All the squares of one shade. */
    record Shade(double opacity, String path) {}

    /** Values go row by row, from 0 for white to 1 or more for the darkest. */
    static HeatMap of(String caption, int columns, int rows, IntToDoubleFunction value) {
        Map<Long, StringBuilder> paths = new TreeMap<>();
        for (int square = 0; square < columns * rows; square++) {
            long level = Math.min(LEVELS, Math.round(LEVELS * value.applyAsDouble(square)));
            if (level > 0) {
                paths.computeIfAbsent(level, unseen -> new StringBuilder())
                        .append("M" + square % columns + " " + square / columns + "h1v1h-1z");
            }
        }
        return new HeatMap(
                caption,
                columns,
                rows,
                paths.entrySet().stream()
                        .map(shade -> new Shade(
                                (double) shade.getKey() / LEVELS,
                                shade.getValue().toString()))
                        .toList());
    }
}
