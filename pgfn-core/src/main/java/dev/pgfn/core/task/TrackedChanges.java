package dev.pgfn.core.task;

import org.jspecify.annotations.Nullable;

/** A state's tracker, and the changes that it has yet to take in. They wait, so a state that is not described pays little. */
final class TrackedChanges {
    private static final int MOST_WAITING = 64;
    // Taking actions back lets rounding errors build up, so the tracker is then worked out afresh.
    private static final int MOST_REMOVALS = 1024;

    private final ActionTracker tracker;
    // An action, or the complement of one that was taken back.
    private final int[] waiting = new int[MOST_WAITING];
    private int count;
    private int removals;
    private boolean stale = true;

    TrackedChanges(ActionTracker tracker) {
        this.tracker = tracker;
    }

    void note(int change) {
        stale |= count == MOST_WAITING || (change < 0 && ++removals > MOST_REMOVALS);
        if (!stale) {
            waiting[count++] = change;
        }
    }

    void copyFrom(@Nullable TrackedChanges source) {
        stale = source == null || source.stale;
        if (source != null && !stale) {
            tracker.copyFrom(source.tracker);
            count = source.count;
            removals = source.removals;
            System.arraycopy(source.waiting, 0, waiting, 0, count);
        }
    }

    ActionTracker upToDate(Bits taken) {
        if (stale) {
            tracker.clear();
            for (int action : taken.indices()) {
                tracker.add(action);
            }
            stale = false;
            removals = 0;
            count = 0;
        }
        for (int i = 0; i < count; i++) {
            if (waiting[i] >= 0) {
                tracker.add(waiting[i]);
            } else {
                tracker.remove(~waiting[i]);
            }
        }
        count = 0;
        return tracker;
    }
}
