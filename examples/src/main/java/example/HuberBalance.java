package example;

import dev.pgfn.core.method.LogPartition;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.settings.Setting;

/** Trajectory balance with a Huber loss, so that a few far-off trajectories cannot rule a step. */
final class HuberBalance implements Method {
    private static final Setting<Double> KNEE = Setting.positive("knee", "the residual beyond which the loss is linear")
            .orElse(1.0);

    static final MethodType TYPE = MethodType.of("tb-huber", "Trajectory balance with a Huber loss", HuberBalance::new)
            .explainedAs("It limits the gradient of a trajectory whose residual is large.")
            .with(KNEE);

    private final Training training;
    private final Trajectories batch;
    private final LogPartition logZ;
    private final double knee;

    private HuberBalance(Training training) {
        this.training = training;
        batch = new Trajectories(training, training.newPolicy(), training.batchSize());
        logZ = training.newLogPartition();
        knee = training.settings().get(KNEE);
    }

    @Override
    public void step() {
        batch.rollOut(0);
        double loss = 0;
        for (int i = 0; i < batch.size(); i++) {
            double residual = logZ.value() + batch.residual(i);
            double slope = Math.max(-knee, Math.min(knee, residual));
            loss += slope * (residual - slope / 2) / batch.size();
            batch.addGradient(i, slope / batch.size());
            logZ.addGradient(slope / batch.size());
        }
        training.descend(loss, batch.policy(), logZ);
    }

    @Override
    public Sampler snapshot() {
        return batch.policy().snapshot();
    }
}
