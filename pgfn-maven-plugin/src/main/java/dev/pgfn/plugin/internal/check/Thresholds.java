package dev.pgfn.plugin.internal.check;

import dev.pgfn.core.settings.Setting;

/** Reads {@code pgfn.threshold}. */
public final class Thresholds {
    private Thresholds() {}

    /** A bare number of 1 or more is refused, since 10 could be meant as 10% and would never fail. */
    public static double parse(String text) {
        String typed = text.strip();
        return typed.endsWith("%")
                ? Setting.number(
                                        "pgfn.threshold",
                                        "a percentage of 0 or more",
                                        percent -> percent >= 0 && percent <= 1e4,
                                        "")
                                .parse(typed.substring(0, typed.length() - 1))
                        / 100
                : Setting.number(
                                "pgfn.threshold",
                                "a share below 1, or a percentage with its % sign",
                                share -> share >= 0 && share < 1,
                                "")
                        .parse(typed);
    }
}
