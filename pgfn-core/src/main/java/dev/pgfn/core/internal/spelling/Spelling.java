package dev.pgfn.core.internal.spelling;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares a name as a user typed it with the valid ones. */
public final class Spelling {
    private static final int MOST_LISTED = 24;
    private static final int LONGEST_QUOTE = 60;
    // What other tools call our names, in lower case and without separators.
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("lr", "rate"),
            Map.entry("learningrate", "rate"),
            Map.entry("lrz", "flowRate"),
            Map.entry("lrlogz", "flowRate"),
            Map.entry("batchsize", "batch"),
            Map.entry("hidden", "width"),
            Map.entry("hiddendim", "width"),
            Map.entry("eps", "epsilon"),
            Map.entry("hypergrid", "grid"),
            Map.entry("trajectorybalance", "tb"),
            Map.entry("detailedbalance", "db"),
            Map.entry("vargrad", "tb-variance"),
            Map.entry("steps", "budget"),
            Map.entry("time", "budget"));

    private Spelling() {}

    /** The valid name that {@code typed} is, letter case aside. */
    public static Optional<String> match(String typed, Collection<String> valid) {
        List<String> alike = valid.contains(typed)
                ? List.of(typed)
                : valid.stream().filter(typed::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** Says that a name is unknown, what may have been meant, and which names are valid. */
    public static String unknown(String kind, String typed, Collection<String> valid) {
        Optional<String> nearest = nearest(typed, valid);
        String listed = valid.stream().limit(MOST_LISTED).map(Spelling::shorten).collect(Collectors.joining(", "));
        boolean many = valid.size() > MOST_LISTED;
        return "unknown " + kind + " " + quote(typed) + "."
                + nearest.map(name -> " Did you mean " + quote(name) + "?").orElse("")
                + (valid.isEmpty()
                        ? " None is taken here."
                        : nearest.isPresent() && (many || valid.size() == 1)
                                ? ""
                                : " Choose from: " + listed
                                        + (many ? ", and " + (valid.size() - MOST_LISTED) + " more." : "."));
    }

    /** A known synonym, or the valid name that a slip or two would turn into this one. */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        String plain = plain(typed);
        return Optional.ofNullable(SYNONYMS.get(plain))
                .filter(valid::contains)
                .or(() -> valid.stream()
                        .min(Comparator.comparingInt(name -> slips(plain, plain(name))))
                        .filter(name ->
                                slips(plain, plain(name)) <= Math.max(1, Math.min(plain.length(), name.length()) / 4)));
    }

    /** Edits, where the same letters in another order count as one if two edits would mend them. */
    private static int slips(String typed, String name) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(typed, name);
        return edits == 2
                        && Arrays.equals(
                                typed.chars().sorted().toArray(),
                                name.chars().sorted().toArray())
                ? 1
                : edits;
    }

    private static String plain(String name) {
        return shorten(name).toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** Users' text for a message: in quotes, on one line and not too long. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    private static String shorten(String text) {
        return (text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
