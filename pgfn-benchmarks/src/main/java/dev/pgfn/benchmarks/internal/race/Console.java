package dev.pgfn.benchmarks.internal.race;

/** Where messages for the user go. */
public interface Console {
    void info(String line);

    void warn(String line);

    /** A line that replaces the last one of its kind on a terminal. Elsewhere it is dropped. */
    default void status(String line) {}
}
