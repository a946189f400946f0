package dev.pgfn.core.internal.particle;

import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.settings.Setting;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * Ours: calibrated P-GFlowNet steps while they help, then {@code tb-variance} steps on the same policy. Particle steps
 * are quick but level off above the noise floor, while steps on whole trajectories are slow but reach it. The hand-over comes
 * when the particle loss, averaged over a window of d steps (64 at least), has stopped falling.
 */
final class Relay implements Method {
    private static final Setting<Double> LEAST_FALL = Setting.fraction(
                    "leastFall", "the share by which the particle loss must fall in each window to go on")
            .orElse(0.1);
    private static final Setting<Integer> HAND_OVER =
            Setting.integer("handOver", 1, Integer.MAX_VALUE, "a fixed number of particle steps, in place of the rule");
    private static final int SHORTEST_WINDOW = 64;

    static final MethodType TYPE = MethodType.of("pgfn-relay", "Particle GFlowNet relay", Relay::new)
            .with(ParticleGFlowNet.CALIBRATED.settings().toArray(Setting<?>[]::new))
            .with(LEAST_FALL, HAND_OVER)
            .requiring(ParticleGFlowNet::check)
            .warmingUpWith(Map.of(Rejuvenation.WINDOW.name(), "16", HAND_OVER.name(), "48"))
            .benchmarkedWith(Map.of(HAND_OVER.name(), "1"))
            .withChains(ParticleGFlowNet::chainSize)
            .withColour(5)
            .explainedAs(
                    "It takes Particle GFlowNet steps while they help, and then goes on by the variance form of trajectory balance.")
            .withFootprint(3, 1);

    private final Training training;
    private final ParticleGFlowNet particles;
    private final Trajectories batch;
    private final int window;
    private final double epsilon;
    private final double leastFall;
    private final Optional<Integer> fixedHandOver;
    private long particleSteps;
    private double windowLoss;
    private double lastWindowLoss = Double.POSITIVE_INFINITY;
    private boolean handedOver;
    private boolean tookParticleStep;

    private Relay(Training training) {
        this.training = training;
        particles = new ParticleGFlowNet(training);
        // The weights are handed over but not the optimizer, whose moments suit the particles' far smaller gradients.
        batch = new Trajectories(training, training.newPolicy(), training.batchSize());
        window = Math.max(SHORTEST_WINDOW, training.task().horizon());
        epsilon = training.settings().get(Training.EPSILON);
        leastFall = training.settings().get(LEAST_FALL);
        fixedHandOver = training.settings().find(HAND_OVER);
    }

    @Override
    public void step() {
        tookParticleStep = !handedOver;
        if (handedOver) {
            batch.rollOut(epsilon);
            training.descend(batch.varianceLoss(), batch.policy());
            return;
        }
        particles.step();
        particleSteps++;
        handedOver =
                fixedHandOver.isPresent() ? particleSteps >= fixedHandOver.get() : stoppedFalling(particles.loss());
        if (handedOver) {
            batch.policy().takeWeights(particles.policy());
        }
    }

    private boolean stoppedFalling(double loss) {
        windowLoss += loss;
        if (particleSteps % window != 0) {
            return false;
        }
        boolean stopped = windowLoss > (1 - leastFall) * lastWindowLoss;
        lastWindowLoss = windowLoss;
        windowLoss = 0;
        return stopped;
    }

    @Override
    public Sampler snapshot() {
        return (handedOver ? batch.policy() : particles.policy()).snapshot();
    }

    @Override
    public void diagnostics(ObjDoubleConsumer<String> report) {
        report.accept("particle_steps", (double) particleSteps);
        if (tookParticleStep) {
            particles.diagnostics(report);
        }
    }
}
