package dev.pgfn.benchmarks.internal.task.ising;

import dev.pgfn.benchmarks.internal.metric.ValuesChain;
import dev.pgfn.core.task.SequenceTask;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Gibbs updates of one spin after another, each at the cost of its neighbours, and now and then a flip of all. */
final class SpinChain extends ValuesChain {
    private final Couplings model;
    private int next;

    SpinChain(SequenceTask task, Couplings model) {
        super(task);
        this.model = model;
    }

    @Override
    public void move(int times, double beta, UniformRandomProvider random) {
        for (int move = 0; move < times; move++) {
            int[] neighbours = model.neighbours()[next];
            double[] strengths = model.strengths()[next];
            double local = model.fields()[next];
            for (int i = 0; i < neighbours.length; i++) {
                local += strengths[i] * (2 * values[neighbours[i]] - 1);
            }
            int value = random.nextDouble() * (1 + Math.exp(-2 * beta * local)) < 1 ? 1 : 0;
            logReward += 2 * local * (value - values[next]);
            values[next] = value;
            if (++next == values.length) {
                next = 0;
                flipAll(beta, random);
            }
        }
    }

    /** With a weak field or none, the target has two mirrored modes that single updates seldom cross between. */
    private void flipAll(double beta, UniformRandomProvider random) {
        double change = -2 * model.fieldTerm(values);
        if (random.nextDouble() * (1 + Math.exp(-beta * change)) < 1) {
            Arrays.setAll(values, spin -> 1 - values[spin]);
            logReward += change;
        }
    }
}
