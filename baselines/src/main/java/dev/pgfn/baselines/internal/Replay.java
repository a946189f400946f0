package dev.pgfn.baselines.internal;

import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Distinct objects. A batch takes half from their best tenth by reward and half from the rest. When the buffer is
 * full, the oldest object outside that tenth leaves.
 */
final class Replay {
    static final Setting<Integer> SIZE = Setting.integer(
                    "replaySize", 2, 1_000_000, "how many objects the replay buffer holds")
            .orElse(1000);

    // Entries that are made before the clock starts; a larger buffer makes the rest as it fills.
    private static final int READY = 1280;

    private static final class Entry {
        final State object;
        final Bits features;
        double logReward;
        boolean isBest;

        @Nullable
        Entry nextInBucket;

        Entry(Task task) {
            object = task.initialState();
            features = new Bits(task.featureCount());
        }
    }

    private final Training training;
    private final int capacity;
    private final List<Entry> oldestFirst = new ArrayList<>(READY);
    // A HashSet would allocate for every object, on the clock.
    private final @Nullable Entry[] buckets;
    private final Deque<Entry> spare = new ArrayDeque<>();
    private final List<Entry> best = new ArrayList<>(READY);
    private final List<Entry> rest = new ArrayList<>(READY);
    // Rising. It is kept in order as objects come and go, which is far cheaper than sorting it at every step.
    private double[] sorted = new double[READY];
    private int count;

    Replay(Training training) {
        this.training = training;
        capacity = training.settings().get(SIZE);
        buckets = new Entry[2 * capacity];
        for (int i = 0; i < Math.min(READY, capacity + training.batchSize()); i++) {
            spare.push(new Entry(training.task()));
        }
    }

    /** Adds those objects of a scored batch that are new. */
    void add(Trajectories batch) {
        for (int i = 0; i < batch.size(); i++) {
            Entry entry = spare.isEmpty() ? new Entry(training.task()) : spare.pop();
            entry.features.clear();
            batch.object(i).features(entry.features);
            if (hold(entry)) {
                entry.object.copyFrom(batch.object(i));
                entry.logReward = batch.logReward(i) / training.inverseTemperature();
                oldestFirst.add(entry);
                insertReward(entry.logReward);
            } else {
                spare.push(entry);
            }
        }
        markBest((Math.min(capacity, oldestFirst.size()) + 9) / 10);
        best.clear();
        rest.clear();
        int excess = oldestFirst.size() - capacity;
        int kept = 0;
        for (int i = 0; i < oldestFirst.size(); i++) {
            Entry entry = oldestFirst.get(i);
            if (!entry.isBest && excess-- > 0) {
                release(entry);
                removeReward(entry.logReward);
                spare.push(entry);
            } else {
                oldestFirst.set(kept++, entry);
                (entry.isBest ? best : rest).add(entry);
            }
        }
        while (oldestFirst.size() > kept) {
            oldestFirst.remove(oldestFirst.size() - 1);
        }
    }

    private int bucketOf(Entry entry) {
        return Math.floorMod(entry.features.hashCode(), buckets.length);
    }

    /** False if an equal object is held already. */
    private boolean hold(Entry entry) {
        int bucket = bucketOf(entry);
        for (Entry other = buckets[bucket]; other != null; other = other.nextInBucket) {
            if (other.features.equals(entry.features)) {
                return false;
            }
        }
        entry.nextInBucket = buckets[bucket];
        buckets[bucket] = entry;
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // Entries are reused, so it is this very one that must go.
    private void release(Entry entry) {
        int bucket = bucketOf(entry);
        if (buckets[bucket] == entry) {
            buckets[bucket] = entry.nextInBucket;
        }
        for (Entry other = buckets[bucket]; other != null; other = other.nextInBucket) {
            if (other.nextInBucket == entry) {
                other.nextInBucket = entry.nextInBucket;
            }
        }
    }

    private void insertReward(double logReward) {
        sorted = count < sorted.length ? sorted : Arrays.copyOf(sorted, 2 * count);
        int found = Arrays.binarySearch(sorted, 0, count, logReward);
        int at = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, at, sorted, at + 1, count++ - at);
        sorted[at] = logReward;
    }

    private void removeReward(double logReward) {
        int at = Arrays.binarySearch(sorted, 0, count, logReward);
        System.arraycopy(sorted, at + 1, sorted, at, --count - at);
    }

    /** Of equal rewards the newest count, so that a plateau does not freeze the best tenth. */
    private void markBest(int wanted) {

        double cut = sorted[count - wanted];
        int ties = 0;
        for (int i = count - wanted; i < count && sorted[i] == cut; i++) {
            ties++;
        }
        for (int i = count - 1; i >= 0; i--) {
            Entry entry = oldestFirst.get(i);
            entry.isBest = entry.logReward > cut || (entry.logReward == cut && ties-- > 0);
        }
    }

    /** Fills a batch by walking p_B back from drawn objects, and scores it. */
    void fill(Trajectories batch) {
        for (int i = 0; i < batch.size(); i++) {
            List<Entry> part = 2 * i < batch.size() || rest.isEmpty() ? best : rest;
            Entry entry = part.get(training.random().nextInt(part.size()));
            batch.walkBack(i, entry.object, entry.logReward * training.inverseTemperature());
        }
        batch.score();
    }
}
