package dev.pgfn.baselines.internal;

import dev.pgfn.core.method.LogPartition;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.settings.Setting;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A policy and its log Z, which learn by trajectory balance on their own batch of trajectories. */
final class BalancedModel {
    static final Setting<String> LOG_Z = Setting.choice(
                    "logZ",
                    List.of("learned", "batch"),
                    "whether log Z is learned, or set from the model's own rollouts at every step")
            .orElse("learned");

    final Policy policy;
    final LogPartition logZ;
    final Trajectories batch;

    private final Training training;
    private final boolean fromBatch;
    private boolean needsCalibration;

    BalancedModel(Training training, int batchSize) {
        this.training = training;
        policy = training.newPolicy();
        logZ = training.newLogPartition();
        batch = new Trajectories(training, policy, batchSize);
        fromBatch = training.settings().get(LOG_Z).equals("batch");
        needsCalibration = fromBatch || training.settings().get(Training.CALIBRATE);
    }

    /** The methods that are made of such models, with the settings that those take. */
    static MethodType type(String name, String description, Function<Training, Method> factory) {
        return MethodType.of(name, description, factory)
                .with(Training.CALIBRATE, LOG_Z, Training.BACKWARD, Training.EPSILON);
    }

    /** The first time, if asked to, starts log Z where the batch's mean residual against these log rewards is 0. */
    void calibrate(IntToDoubleFunction logTarget) {
        if (needsCalibration) {
            centre(batch, logTarget, i -> true);
        }
    }

    /** Tells the model that these trajectories are its own rollouts, from which log Z may be set. */
    void rolledOut(Trajectories own, IntToDoubleFunction logTarget, IntPredicate counts) {
        if (fromBatch) {
            centre(own, logTarget, counts);
        }
    }

    /** Draws the model's own batch, against the true reward. */
    void rollOut(double epsilon) {
        batch.rollOut(epsilon);
        rolledOut(batch, batch::logReward, i -> true);
    }

    private void centre(Trajectories scored, IntToDoubleFunction logTarget, IntPredicate counts) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < scored.size(); i++) {
            if (counts.test(i)) {
                sum += logTarget.applyAsDouble(i) - scored.logRatio(i);
                count++;
            }
        }
        logZ.shift(training.constant(sum / count) - logZ.value());
        needsCalibration = false;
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
        if (fromBatch) {
            training.descend(loss, policy);
        } else {
            training.descend(loss, policy, logZ);
        }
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
