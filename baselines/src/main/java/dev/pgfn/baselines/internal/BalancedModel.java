package dev.pgfn.baselines.internal;

import dev.pgfn.core.method.LogPartition;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import java.util.function.IntToDoubleFunction;

/** A policy and its log Z, which learn by trajectory balance on their own batch of trajectories. */
final class BalancedModel {
    final Policy policy;
    final LogPartition logZ;
    final Trajectories batch;

    private final Training training;
    private boolean needsCalibration;

    BalancedModel(Training training, int batchSize) {
        this.training = training;
        policy = training.newPolicy();
        logZ = training.newLogPartition();
        batch = new Trajectories(training, policy, batchSize);
        needsCalibration = training.settings().get(Training.CALIBRATE);
    }

    /** The first time, if asked to, starts log Z where the batch's mean residual against these log rewards is 0. */
    void calibrate(IntToDoubleFunction logTarget) {
        if (needsCalibration) {
            double mean = 0;
            for (int i = 0; i < batch.size(); i++) {
                mean += (batch.logRatio(i) - logTarget.applyAsDouble(i)) / batch.size();
            }
            logZ.shift(training.constant(-mean));
            needsCalibration = false;
        }
    }

    /** log Z + log p_F(τ) - log R(x) - log p_B(τ | x), for any reward. */
    double residual(int i, double logTarget) {
        return logZ.value() + batch.logRatio(i) - logTarget;
    }

    /** Adds the loss's derivative with respect to a residual. */
    void addGradient(int i, double lossDerivative) {
        batch.addGradient(i, lossDerivative);
        logZ.addGradient(lossDerivative);
    }

    void descend(double loss) {
        training.descend(loss, policy, logZ);
    }

    /** Takes one step down the batch's mean squared residual against the true reward. */
    void train() {
        train(batch::logReward);
    }

    /** Takes one step down the batch's mean squared residual against the given log rewards. */
    void train(IntToDoubleFunction logTarget) {
        calibrate(logTarget);
        descend(balanceLoss(batch, logTarget, 1));
    }

    /**
     * Takes one step down a mixture of two mean squared residuals against the true reward: that of the model's own
     * batch, with the given weight, and that of another batch which its policy has scored.
     */
    void train(double ownWeight, Trajectories borrowed) {
        calibrate(batch::logReward);
        descend(balanceLoss(batch, batch::logReward, ownWeight)
                + balanceLoss(borrowed, borrowed::logReward, 1 - ownWeight));
    }

    private double balanceLoss(Trajectories scored, IntToDoubleFunction logTarget, double weight) {
        double share = weight / scored.size();
        double loss = 0;
        for (int i = 0; i < scored.size(); i++) {
            double residual = logZ.value() + scored.logRatio(i) - logTarget.applyAsDouble(i);
            loss += share * residual * residual;
            scored.addGradient(i, 2 * share * residual);
            logZ.addGradient(2 * share * residual);
        }
        return loss;
    }
}
