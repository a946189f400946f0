package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.result.Experiment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each method one colour and one marker for a whole report. Built-in methods have the same in every report. */
public final class Palette {
    // Okabe and Ito's colours, then Paul Tol's muted ones: both were made for colour-blind readers.
    private static final List<String> COLOURS = List.of(
            "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255", "#332288",
            "#999933", "#777777", "#44AA99", "#AA4499", "#117733", "#CC6677", "#DDCC77");
    private static final List<String> BUILT_IN = List.of(
            "pgfn",
            "tb",
            "at",
            "ace",
            "ls",
            "pgfn-calibrated",
            "tb-variance",
            "tb-calibrated",
            "pgfn-relay",
            "sa",
            "mcmc",
            "db",
            "subtb",
            "pc",
            "mam");
    private static final int MARKERS = 5;

    private final Map<String, Integer> slots = new HashMap<>();

    public Palette(List<Comparison> comparisons) {
        List<String> names = comparisons.stream()
                .flatMap(comparison -> comparison.experiment().methods().stream())
                .map(Experiment.Entrant::name)
                .toList();
        names.stream().filter(BUILT_IN::contains).forEach(name -> slots.put(name, BUILT_IN.indexOf(name)));
        Set<Integer> taken = new HashSet<>(slots.values());
        Iterator<Integer> free = Stream.iterate(0, slot -> slot + 1)
                .filter(slot -> !taken.contains(slot))
                .iterator();
        Stream.concat(
                        names.stream(),
                        comparisons.stream()
                                .flatMap(comparison -> comparison.methods().stream())
                                .map(MethodRuns::name))
                .forEach(name -> slots.computeIfAbsent(name, unseen -> free.next()));
    }

    public String colour(String method) {
        return COLOURS.get(slot(method) % COLOURS.size());
    }

    /** From 0 to 4: circle, square, triangle, diamond, inverted triangle. It differs where colours come round again. */
    public int marker(String method) {
        return slot(method) % MARKERS;
    }

    private int slot(String method) {
        return slots.getOrDefault(method, BUILT_IN.contains(method) ? BUILT_IN.indexOf(method) : BUILT_IN.size());
    }
}
