package dev.pgfn.baselines.internal;

import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The latest objects. A batch takes half from their best tenth by reward and half from the rest. */
final class Replay {
    static final Setting<Integer> SIZE = Setting.integer(
                    "replaySize", 2, 1_000_000, "how many objects the replay buffer holds")
            .orElse(1000);

    private final UniformRandomProvider random;
    private final State[] objects;
    private final double[] logRewards;
    private final double[] sorted;
    private final int[] bestFirst;
    private long added;

    Replay(Training training) {
        random = training.random();
        objects = training.newStates(training.settings().get(SIZE));
        logRewards = new double[objects.length];
        sorted = new double[objects.length];
        bestFirst = new int[objects.length];
    }

    /** Adds the objects of a scored batch, in place of the oldest. */
    void add(Trajectories batch) {
        for (int i = 0; i < batch.size(); i++) {
            int slot = (int) (added++ % objects.length);
            objects[slot].copyFrom(batch.object(i));
            logRewards[slot] = batch.logReward(i);
        }
    }

    /** Fills a batch by walking p_B back from drawn objects, and scores it. */
    void fill(Trajectories batch) {
        int count = (int) Math.min(added, objects.length);
        int best = (count + 9) / 10;
        putBestFirst(count, best);
        for (int i = 0; i < batch.size(); i++) {
            int slot = bestFirst[2 * i < batch.size() ? random.nextInt(best) : random.nextInt(best, count)];
            batch.walkBack(i, objects[slot], logRewards[slot]);
        }
        batch.score();
    }

    private void putBestFirst(int count, int best) {
        System.arraycopy(logRewards, 0, sorted, 0, count);
        Arrays.sort(sorted, 0, count);
        double cut = sorted[count - best];
        int tiesTaken = 0;
        for (int i = count - best; i < count && sorted[i] == cut; i++) {
            tiesTaken++;
        }
        for (int slot = 0, front = 0, back = best; slot < count; slot++) {
            boolean isBest = logRewards[slot] > cut || (logRewards[slot] == cut && tiesTaken-- > 0);
            bestFirst[isBest ? front++ : back++] = slot;
        }
    }
}
