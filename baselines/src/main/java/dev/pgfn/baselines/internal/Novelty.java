package dev.pgfn.baselines.internal;

import dev.pgfn.core.method.Regressor;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import java.util.Arrays;

/** Random network distillation: a state is as novel as a trained predictor is far from a fixed random network. */
final class Novelty {
    private static final int OUTPUTS = 128;

    private final Training training;
    private final Regressor predictor;
    private final Regressor.Values predicted;
    private final Regressor.Values fixed;
    private final LongerTrajectories going;
    private double loss;

    Novelty(Training training) {
        this.training = training;
        going = new LongerTrajectories(training.batchSize());
        fixed = training.newRegressor(OUTPUTS).newValues(training.batchSize());
        predictor = training.newRegressor(OUTPUTS);
        predicted = predictor.newValues(training.batchSize());
    }

    /** Sums the distances along each trajectory, then takes one step down their mean square. */
    void measureAndLearn(Trajectories batch, double[] distances) {
        int actionsInAll = 0;
        for (int i = 0; i < batch.size(); i++) {
            actionsInAll += batch.length(i);
        }
        double share = 1.0 / actionsInAll;
        Arrays.fill(distances, 0);
        loss = 0;
        batch.visitStates((states, actions) -> {
            if (actions > 0) {
                measure(going.gather(batch, states, actions), share, distances);
            }
        });
        training.descend(loss, predictor);
    }

    private void measure(int count, double share, double[] distances) {
        fixed.evaluate(going.states, count);
        predicted.evaluate(going.states, count);
        for (int i = 0; i < count; i++) {
            double squares = 0;
            for (int output = 0; output < OUTPUTS; output++) {
                double error = predicted.get(i, output) - fixed.get(i, output);
                squares += error * error;
                predicted.addGradient(i, output, 2 * share * error);
            }
            distances[going.trajectories[i]] += Math.sqrt(squares);
            loss += share * squares;
        }
    }
}
