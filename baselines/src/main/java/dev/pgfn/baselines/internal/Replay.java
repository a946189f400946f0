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
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Distinct objects. A batch takes half from their best tenth by reward and half from the rest. When the buffer is
 * full, the oldest object outside that tenth leaves.
 */
final class Replay {
    static final Setting<Integer> SIZE = Setting.integer(
                    "replaySize", 2, 1_000_000, "how many objects the replay buffer holds")
            .orElse(1000);

    private static final class Entry {
        final State object;
        final Bits features;
        double logReward;
        boolean isBest;

        Entry(Task task) {
            object = task.initialState();
            features = new Bits(task.featureCount());
        }
    }

    private final Training training;
    private final int capacity;
    private final List<Entry> oldestFirst = new ArrayList<>();
    private final Set<Bits> held = new HashSet<>();
    private final Deque<Entry> spare = new ArrayDeque<>();
    private final List<Entry> best = new ArrayList<>();
    private final List<Entry> rest = new ArrayList<>();
    private double[] sorted = {};

    Replay(Training training) {
        this.training = training;
        capacity = training.settings().get(SIZE);
    }

    /** Adds those objects of a scored batch that are new. */
    void add(Trajectories batch) {
        for (int i = 0; i < batch.size(); i++) {
            Entry entry = spare.isEmpty() ? new Entry(training.task()) : spare.pop();
            entry.features.clear();
            batch.object(i).features(entry.features);
            if (held.add(entry.features)) {
                entry.object.copyFrom(batch.object(i));
                entry.logReward = batch.logReward(i) / training.inverseTemperature();
                oldestFirst.add(entry);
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
                held.remove(entry.features);
                spare.push(entry);
            } else {
                oldestFirst.set(kept++, entry);
                (entry.isBest ? best : rest).add(entry);
            }
        }
        oldestFirst.subList(kept, oldestFirst.size()).clear();
    }

    /** Of equal rewards the newest count, so that a plateau does not freeze the best tenth. */
    private void markBest(int wanted) {
        int count = oldestFirst.size();
        sorted = sorted.length < count ? new double[2 * count] : sorted;
        for (int i = 0; i < count; i++) {
            sorted[i] = oldestFirst.get(i).logReward;
        }
        Arrays.sort(sorted, 0, count);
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
