package dev.pgfn.benchmarks.internal.reference;

import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.TemperedChain;
import dev.pgfn.benchmarks.internal.metric.ValuesChain;
import dev.pgfn.core.task.SequenceTask;
import org.apache.commons.rng.UniformRandomProvider;

/** A Metropolis chain that changes one position of a sequence or swaps two, in whichever order the task builds it. */
final class SequenceChain extends ValuesChain {
    private static final int ONE_SWAP_IN = 4;

    SequenceChain(SequenceTask task) {
        super(task);
    }

    @Override
    public void move(int times, double beta, UniformRandomProvider random) {
        for (int move = 0; move < times; move++) {
            int position = random.nextInt(values.length);
            int other = random.nextInt(ONE_SWAP_IN) == 0 ? random.nextInt(values.length) : position;
            int old = values[position];
            int otherOld = values[other];
            values[other] = old;
            values[position] =
                    other == position ? (old + 1 + random.nextInt(task.alphabet() - 1)) % task.alphabet() : otherOld;
            double proposed = values[position] == old ? logReward : Scoring.logReward(task, object());
            if (TemperedChain.accepts(beta * (proposed - logReward), random)) {
                logReward = proposed;
            } else {
                values[other] = otherOld;
                values[position] = old;
            }
        }
    }
}
