package dev.pgfn.plugin.internal.check;

import java.util.Locale;

/** What a check says of one benchmark or count. */
public record Finding(String name, Verdict verdict, String before, String after, String ratio, String note) {
    /** {@link #SLOWER}, {@link #COSTLIER} and {@link #VANISHED} fail. */
    public enum Verdict {
        SLOWER,
        COSTLIER,
        /** Shown neither to be over the threshold nor to be under it. */
        UNCLEAR,
        SAME,
        FASTER,
        NEW,
        VANISHED,
        /** Vanished, as the user allows. */
        REMOVED;

        String word() {
            return this == SAME ? "ok" : name().toLowerCase(Locale.ROOT);
        }
    }

    static Finding of(String name, double before, double after, Ratio ratio, double threshold, String note) {
        return new Finding(
                name, ratio.verdict(threshold), Timing.show(before), Timing.show(after), ratio.toString(), note);
    }

    static Finding onlyOneSide(String name, Verdict verdict, String value) {
        return new Finding(
                name, verdict, verdict == Verdict.NEW ? "-" : value, verdict == Verdict.NEW ? value : "-", "-", "");
    }

    public boolean fails() {
        return verdict == Verdict.SLOWER || verdict == Verdict.COSTLIER || verdict == Verdict.VANISHED;
    }

    /** The same finding for a user who allows benchmarks to vanish. */
    public Finding allowingRemoval() {
        return verdict == Verdict.VANISHED ? new Finding(name, Verdict.REMOVED, before, after, ratio, note) : this;
    }
}
