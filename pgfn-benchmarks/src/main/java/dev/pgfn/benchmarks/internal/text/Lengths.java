package dev.pgfn.benchmarks.internal.text;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells which of a file's rows or sequences have the odd length. */
public final class Lengths {
    private Lengths() {}

    /** The most common of some lengths, and of those as common the greatest. */
    public static int usual(IntStream lengths) {
        return lengths
                .boxed()
                .collect(Collectors.groupingBy(length -> length, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
