package dev.pgfn.core.internal;

import dev.pgfn.core.internal.spelling.Spelling;
import dev.pgfn.core.settings.InputException;
import java.util.Collection;

/** Matches a name as a user typed it to the valid ones. */
public final class Names {
    private Names() {}

    /** The valid name that {@code typed} is, letter case aside, or an error that says what may have been meant. */
    public static String resolve(String kind, String typed, Collection<String> valid) {
        return Spelling.match(typed, valid).orElseThrow(() -> new InputException(Spelling.unknown(kind, typed, valid)));
    }

    /** Users' text for a message: in quotes, on one line and not too long. */
    public static String quote(String text) {
        return Spelling.quote(text);
    }

    /** A count with its noun, which takes an s unless there is one. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
