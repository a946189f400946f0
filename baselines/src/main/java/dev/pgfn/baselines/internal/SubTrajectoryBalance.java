package dev.pgfn.baselines.internal;

import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import java.util.stream.IntStream;

/** Balance over every sub-trajectory, weighted by λ to its length (Madan et al., 2023). A step evaluates 2Bd states. */
final class SubTrajectoryBalance implements Method {
    private static final Setting<Double> LAMBDA = Setting.positive(
                    "lambda", "how a sub-trajectory's weight changes with each further action")
            .orElse(0.9);

    static final MethodType TYPE = MethodType.of("subtb", "Sub-trajectory balance", SubTrajectoryBalance::new)
            .with(Training.CALIBRATE, LAMBDA)
            .holding(2, 1.5);

    private final FlowModel model;
    private final double[] weightByLength;

    private SubTrajectoryBalance(Training training) {
        model = new FlowModel(training);
        double logLambda = Math.log(training.settings().get(LAMBDA));
        double logTotal = LogSpace.sum(IntStream.rangeClosed(1, model.horizon)
                .mapToDouble(length -> length * logLambda + Math.log(model.horizon + 1.0 - length))
                .toArray());
        weightByLength = IntStream.rangeClosed(0, model.horizon)
                .mapToDouble(length -> Math.exp(length * logLambda - logTotal))
                .toArray();
    }

    @Override
    public void step() {
        model.train(this::loss);
    }

    private double loss(double[] potentials, double[] derivatives) {
        double loss = 0;
        for (int from = 0; from < model.horizon; from++) {
            double derivative = 0;
            for (int to = from + 1; to <= model.horizon; to++) {
                double residual = potentials[from] - potentials[to];
                double weighted = weightByLength[to - from] * residual;
                loss += weighted * residual;
                derivative += 2 * weighted;
                derivatives[to] -= 2 * weighted;
            }
            derivatives[from] += derivative;
        }
        return loss;
    }

    @Override
    public Sampler snapshot() {
        return model.batch.policy().snapshot();
    }
}
