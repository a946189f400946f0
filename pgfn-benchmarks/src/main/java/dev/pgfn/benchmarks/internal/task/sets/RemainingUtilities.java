package dev.pgfn.benchmarks.internal.task.sets;

import dev.pgfn.benchmarks.internal.task.Squash;
import dev.pgfn.core.task.ActionTracker;
import dev.pgfn.core.task.Descriptions;
import org.apache.commons.math3.stat.StatUtils;

/** The mean and spread of the log utilities that a subset has not taken, against which an element is described. */
final class RemainingUtilities implements ActionTracker {
    static final int DESCRIPTION_SIZE = 4;

    // Less their mean, so that the utilities' unit drops out.
    private final double[] centred;
    private double sum;
    private double squares;

    RemainingUtilities(double[] centred) {
        this.centred = centred;
    }

    @Override
    public void clear() {
        sum = 0;
        squares = StatUtils.sumSq(centred);
    }

    @Override
    public void add(int element) {
        sum -= centred[element];
        squares -= centred[element] * centred[element];
    }

    @Override
    public void remove(int element) {
        sum += centred[element];
        squares += centred[element] * centred[element];
    }

    @Override
    public void copyFrom(ActionTracker other) {
        sum = ((RemainingUtilities) other).sum;
        squares = ((RemainingUtilities) other).squares;
    }

    /** The sum of the centred log utilities that were taken. */
    double taken() {
        return -sum;
    }

    /** Describes all the remaining elements, of which {@code wanted} are still to be taken. */
    void describe(int[] elements, int count, int wanted, Descriptions into) {
        double beta = into.inverseTemperature();
        double mean = sum / count;
        double variance = beta * beta * Math.max(0, squares / count - mean * mean);
        double logOdds = Math.log(wanted / (count - wanted + 0.5));
        // Were the logs Gaussian, sigmoids with this shift would add up to the number wanted.
        double shift = logOdds * Math.sqrt(1 + Math.PI / 8 * variance);
        double spread = Squash.signedLog(variance);
        for (int place = 0; place < count; place++) {
            double advantage = beta * (centred[elements[place]] - mean);
            into.set(place, 0, Squash.clip(advantage, -20, 20));
            into.set(place, 1, Squash.clip(-Squash.softplus(-advantage - shift), -20, 0));
            into.set(place, 2, logOdds / 4);
            into.set(place, 3, spread);
        }
    }
}
