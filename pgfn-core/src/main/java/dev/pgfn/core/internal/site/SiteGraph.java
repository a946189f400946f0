package dev.pgfn.core.internal.site;

import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.task.Interactions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A task's interactions by site. With two values, each site's are swapped where that makes a spanning tree's weights and the first field
 * positive. Tasks that differ only by flipped spins then have the same graph, and so the same network.
 */
final class SiteGraph {
    private static final double SYMMETRIC_START = 0.75;

    final int colours;
    final int[][] neighbours;
    final double[][] weights;
    final double[][] fields;
    /** 1 for a site whose two values are swapped. */
    final int[] flips;
    /** For each site, the lowest one that it is connected to. */
    final int[] parts;
    /** For each part, whether any field tells its values apart. */
    final BitSet hasFields = new BitSet();

    double constant;

    SiteGraph(Interactions given, int sites, int colours) {
        check(given, sites, colours);
        this.colours = colours;
        constant = given.constant();
        List<TreeMap<Integer, Double>> bySite =
                Stream.generate(TreeMap<Integer, Double>::new).limit(sites).toList();
        for (int pair = 0; pair < given.weights().length; pair++) {
            bySite.get(given.from()[pair]).merge(given.to()[pair], given.weights()[pair], Double::sum);
            bySite.get(given.to()[pair]).merge(given.from()[pair], given.weights()[pair], Double::sum);
        }
        bySite.forEach(own -> own.values().removeIf(weight -> weight == 0));
        neighbours = bySite.stream()
                .map(own -> own.keySet().stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        weights = bySite.stream()
                .map(own ->
                        own.values().stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        fields = new double[sites][colours];
        flips = new int[sites];
        parts = new int[sites];
        findParts(given.fields());
        for (int site = 0; site < sites; site++) {
            applyFlips(site, given.fields()[site]);
        }
    }

    private static void check(Interactions given, int sites, int colours) {
        int pairs = given.weights().length;
        require(
                given.from().length == pairs && given.to().length == pairs,
                "from, to and weights must have one length.");
        for (int pair = 0; pair < pairs; pair++) {
            int lower = Math.min(given.from()[pair], given.to()[pair]);
            int upper = Math.max(given.from()[pair], given.to()[pair]);
            if (lower < 0 || upper >= sites || lower == upper) {
                require(
                        false,
                        "pair " + pair + " joins " + lower + " and " + upper
                                + ". It must join two different positions from 0 to " + (sites - 1) + ".");
            }
        }
        require(
                given.fields().length == sites && Arrays.stream(given.fields()).allMatch(own -> own.length == colours),
                "fields must have " + sites + " rows of " + colours + " numbers.");
        require(
                Stream.concat(
                                Stream.of(given.weights(), new double[] {given.constant()}),
                                Arrays.stream(given.fields()))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite),
                "every number must be finite.");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException("The task's interactions are faulty: " + otherwise);
        }
    }

    private void findParts(double[][] given) {
        Arrays.fill(parts, -1);
        int[] queue = new int[parts.length];
        for (int root = 0; root < parts.length; root++) {
            if (parts[root] >= 0) {
                continue;
            }
            int end = 0;
            queue[end++] = root;
            parts[root] = root;
            int turn = 0;
            for (int next = 0; next < end; next++) {
                int site = queue[next];
                if (!hasFields.get(root) && Arrays.stream(given[site]).anyMatch(field -> field != given[site][0])) {
                    hasFields.set(root);
                    turn = flips[site] ^ (given[site][1] < given[site][0] ? 1 : 0);
                }
                for (int i = 0; i < neighbours[site].length; i++) {
                    int other = neighbours[site][i];
                    if (parts[other] < 0) {
                        parts[other] = root;
                        flips[other] = flips[site] ^ (weights[site][i] < 0 ? 1 : 0);
                        queue[end++] = other;
                    }
                }
            }
            for (int i = 0; i < end; i++) {
                flips[queue[i]] = colours == 2 ? flips[queue[i]] ^ turn : 0;
            }
        }
    }

    private void applyFlips(int site, double[] given) {
        constant += given[flips[site]];
        Arrays.setAll(fields[site], colour -> given[colour ^ flips[site]] - given[flips[site]]);
        for (int i = 0; i < neighbours[site].length; i++) {
            if (flips[site] != flips[neighbours[site][i]]) {
                constant += weights[site][i] / 2;
                weights[site][i] = -weights[site][i];
            }
        }
    }

    /**
     * Where annealing starts, so that no mode is lost. A ferromagnet with no field has modes that are images of each other, which the
     * network cannot lose, so it starts colder, about where a lattice's loops put its ordering.
     */
    double firstTemperature() {
        boolean symmetric = hasFields.isEmpty()
                && Arrays.stream(weights).flatMapToDouble(Arrays::stream).allMatch(weight -> weight > 0);
        return Math.max(1, (symmetric ? SYMMETRIC_START : 1) * orderingTemperature());
    }

    /** The lowest temperature, from 1 up, at which a site's influence would still die out on a tree with these degrees and weights. */
    private double orderingTemperature() {
        double ends = Arrays.stream(neighbours).mapToDouble(own -> own.length).sum();
        double branching = Arrays.stream(neighbours)
                        .mapToDouble(own -> own.length * (own.length - 1.0))
                        .sum()
                / ends;
        double low = 1;
        double high = 1e12;
        while (high > 1.001 * low) {
            double middle = Math.sqrt(low * high);
            double aligned = 0;
            double glassy = 0;
            for (double[] own : weights) {
                for (double weight : own) {
                    double passedOn = 1 - colours / (Math.exp(weight / middle) + colours - 1);
                    aligned += passedOn;
                    glassy += passedOn * passedOn;
                }
            }
            if (branching * Math.max(aligned, glassy) > ends) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
