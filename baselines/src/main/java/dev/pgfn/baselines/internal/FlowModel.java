package dev.pgfn.baselines.internal;

import dev.pgfn.core.method.Regressor;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A policy and a flow along on-policy rollouts. With a state's potential defined as its log flow less the sum of
 * log p_F - log p_B on the way to it, the residual of any sub-trajectory is the difference of two potentials.
 */
final class FlowModel {
    final Trajectories batch;
    final int horizon;

    private final Training training;
    private final Regressor flow;
    private final Regressor.Values[] flows;
    private final double[] potentials;
    private final double[] derivatives;
    private boolean needsCalibration;

    /** One trajectory's loss. */
    interface Loss {
        /** Takes the d + 1 potentials, adds the derivatives with respect to them, and returns the loss. */
        double of(double[] potentials, double[] derivatives);
    }

    FlowModel(Training training) {
        this.training = training;
        horizon = training.task().horizon();
        batch = new Trajectories(training, training.newPolicy(), training.batchSize());
        flow = training.newFlow();
        flows = new Regressor.Values[horizon];
        Arrays.setAll(flows, t -> flow.newValues(batch.size()));
        potentials = new double[horizon + 1];
        derivatives = new double[horizon + 1];
        needsCalibration = training.settings().get(Training.CALIBRATE);
    }

    /** Draws a batch, and takes one step down its mean loss. */
    void train(Loss loss) {
        batch.rollOut(0);
        if (needsCalibration) {
            flow.shift(IntStream.range(0, batch.size())
                            .mapToDouble(batch::logReward)
                            .sum()
                    / batch.size());
            needsCalibration = false;
        }
        batch.visitStates((states, t) -> {
            if (t < horizon) {
                flows[t].evaluate(states, states.length);
            }
        });
        double total = 0;
        for (int i = 0; i < batch.size(); i++) {
            double logRatio = 0;
            for (int t = 0; t < horizon; t++) {
                potentials[t] = flows[t].get(i) - logRatio;
                logRatio += batch.logRatio(i, t);
            }
            potentials[horizon] = batch.logReward(i) - logRatio;
            Arrays.fill(derivatives, 0);
            total += loss.of(potentials, derivatives) / batch.size();
            double later = 0;
            for (int t = horizon - 1; t >= 0; t--) {
                later += derivatives[t + 1];
                batch.addGradient(i, t, -later / batch.size());
                flows[t].addGradient(i, derivatives[t] / batch.size());
            }
        }
        training.descend(total, batch.policy(), flow);
    }
}
