package dev.pgfn.core.internal;

import dev.pgfn.core.settings.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches a name as a user typed it to the valid ones. */
public final class Names {
    private static final int MOST_LISTED = 24;
    private static final int LONGEST_QUOTE = 60;

    private Names() {}

    /** The valid name that {@code typed} is, letter case aside, or an error that names the nearest. */
    public static String resolve(String kind, String typed, Collection<String> valid) {
        if (valid.contains(typed)) {
            return typed;
        }
        List<String> alike = valid.stream().filter(typed::equalsIgnoreCase).toList();
        if (alike.size() == 1) {
            return alike.get(0);
        }
        String shortened = shorten(typed).toLowerCase(Locale.ROOT);
        String nearest = valid.stream()
                .min(Comparator.comparingInt(name -> LevenshteinDistance.getDefaultInstance()
                        .apply(shortened, shorten(name).toLowerCase(Locale.ROOT))))
                .map(name -> " Did you mean " + quote(name) + "?")
                .orElse(" None is taken here.");
        String all = valid.size() < 2 || valid.size() > MOST_LISTED ? "" : " Valid: " + String.join(", ", valid) + ".";
        throw new InputException("unknown " + kind + " " + quote(typed) + "." + nearest + all);
    }

    /** Users' text for a message: in quotes, on one line and not too long. */
    public static String quote(String text) {
        return "'" + shorten(text).replaceAll("\\p{Cntrl}", " ") + "'";
    }

    private static String shorten(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }
}
