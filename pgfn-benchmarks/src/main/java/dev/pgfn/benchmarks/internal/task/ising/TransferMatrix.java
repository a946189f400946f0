package dev.pgfn.benchmarks.internal.task.ising;

import dev.pgfn.core.internal.LogSpace;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Exact answers for a periodic lattice: the trace of the row-to-row matrix's power, applied a spin at a time. */
final class TransferMatrix {
    private static final double MOST_OPERATIONS = 3e9;
    // Beyond this, the weights within one row span more than a double can hold.
    private static final double LARGEST_ROW_ENERGY = 300;

    private static final double NUDGE = 1e-5;

    /** log Z, and the probabilities that a spin is up and that it agrees with the next in its row and in its column. */
    record Lattice(double logZ, double up, double agreesInRow, double agreesInColumn) {}

    private TransferMatrix() {}

    /** Empty where it would take more than a few seconds, which is beyond about 12 spins on the shorter side. */
    static Optional<Lattice> solve(int rows, int columns, double coupling, double field) {
        int width = Math.min(rows, columns);
        int length = Math.max(rows, columns);
        if (Math.pow(4, width) * width * length > MOST_OPERATIONS
                || width * (4 * Math.abs(coupling) + 2 * Math.abs(field)) > LARGEST_ROW_ENERGY) {
            return Optional.empty();
        }
        // All spins are alike, so each mean is a derivative of log Z, shared among them.
        ToDoubleFunction<DoubleUnaryOperator> share = logZ ->
                (1 + (logZ.applyAsDouble(NUDGE) - logZ.applyAsDouble(-NUDGE)) / (2 * NUDGE * rows * columns)) / 2;
        double shortWay = share.applyAsDouble(nudge -> logZ(width, length, coupling + nudge, coupling, field));
        double longWay = share.applyAsDouble(nudge -> logZ(width, length, coupling, coupling + nudge, field));
        return Optional.of(new Lattice(
                logZ(width, length, coupling, coupling, field),
                share.applyAsDouble(nudge -> logZ(width, length, coupling, coupling, field + nudge)),
                columns <= rows ? shortWay : longWay,
                columns <= rows ? longWay : shortWay));
    }

    private static double logZ(int width, int length, double withinRows, double coupling, double field) {
        double[] rowWeights = new double[1 << width];
        Arrays.setAll(
                rowWeights,
                row -> Math.exp(withinRows * (width - 2 * Integer.bitCount(row ^ rotate(row, width)))
                        + field * (2 * Integer.bitCount(row) - width)));
        // Turning the lattice about its axis changes nothing, so one first row stands for all its rotations.
        Map<Integer, Integer> firstRows = new TreeMap<>();
        for (int row = 0; row < rowWeights.length; row++) {
            firstRows.merge(
                    IntStream.iterate(row, turned -> rotate(turned, width))
                            .limit(width)
                            .min()
                            .orElseThrow(),
                    1,
                    Integer::sum);
        }
        return LogSpace.sum(firstRows.entrySet().stream()
                .mapToDouble(first ->
                        Math.log(first.getValue()) + logWeightOfLoops(first.getKey(), length, rowWeights, coupling))
                .toArray());
    }

    private static int rotate(int row, int width) {
        return (row >> 1) | ((row & 1) << (width - 1));
    }

    private static double logWeightOfLoops(int firstRow, int length, double[] rowWeights, double coupling) {
        double alike = Math.exp(coupling);
        double unlike = Math.exp(-coupling);
        double[] weights = new double[rowWeights.length];
        weights[firstRow] = 1;
        double logScale = 0;
        for (int row = 0; row < length; row++) {
            for (int bit = 1; bit < weights.length; bit <<= 1) {
                for (int down = 0; down < weights.length; down = (down + bit + 1) & ~bit) {
                    double before = weights[down];
                    weights[down] = alike * before + unlike * weights[down | bit];
                    weights[down | bit] = unlike * before + alike * weights[down | bit];
                }
            }
            double total = 0;
            for (int i = 0; i < weights.length; i++) {
                weights[i] *= rowWeights[i];
                total += weights[i];
            }
            for (int i = 0; i < weights.length; i++) {
                weights[i] /= total;
            }
            logScale += Math.log(total);
        }
        return logScale + Math.log(weights[firstRow]);
    }
}
