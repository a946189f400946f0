package dev.pgfn.plugin.internal.claims;

import java.util.List;

/** What the results say of a claim, or of one of its parts. */
public enum Verdict {
    REPRODUCED("reproduced"),
    NOT_REPRODUCED("not reproduced"),
    DEPENDS("depends on"),
    NOT_TESTABLE("not testable at this budget"),
    INCONCLUSIVE("inconclusive");

    private final String words;

    Verdict(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** A claim falls with any of its parts, and stands only with all. */
    static Verdict ofAll(List<Verdict> parts) {
        return parts.contains(NOT_REPRODUCED)
                ? NOT_REPRODUCED
                : parts.isEmpty() || parts.contains(INCONCLUSIVE) ? INCONCLUSIVE : REPRODUCED;
    }

    /** The verdict that all share, if they do. */
    static Verdict common(List<Verdict> verdicts) {
        return verdicts.stream().distinct().count() == 1 ? verdicts.get(0) : INCONCLUSIVE;
    }
}
