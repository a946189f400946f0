package dev.pgfn.plugin.internal.claims;

import java.util.List;
import java.util.Locale;

/** What the results say of a claim. */
public enum Verdict {
    REPRODUCED,
    NOT_REPRODUCED,
    INCONCLUSIVE;

    public String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** A claim falls with any of its parts, and stands only with all. */
    static Verdict ofAll(List<Verdict> parts) {
        return parts.contains(NOT_REPRODUCED)
                ? NOT_REPRODUCED
                : parts.isEmpty() || parts.contains(INCONCLUSIVE) ? INCONCLUSIVE : REPRODUCED;
    }
}
