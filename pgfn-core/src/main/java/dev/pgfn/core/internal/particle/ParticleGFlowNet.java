package dev.pgfn.core.internal.particle;

import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Regressor;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/**
 * Particle GFlowNets (da Silva, Mesquita and Lahlou, UAI 2026), Algorithm 2. With a block of b, a step evaluates the
 * policy on (b + 1)B states and the flow on (b + 2)B, whatever the horizon.
 */
final class ParticleGFlowNet implements Method {
    static final Setting<String> DEPTH = Setting.choice(
                    "depth", List.of("poisson", "uniform"), "how far back the intermediate loss looks")
            .orElse("poisson");

    static final MethodType TYPE = MethodType.of("pgfn", "Particle GFlowNet", ParticleGFlowNet::new)
            .with(Training.CALIBRATE, DEPTH, Blocks.BLOCK, Rejuvenation.THRESHOLD, Rejuvenation.WINDOW)
            .requiring(Blocks::check)
            .warmingUpWith(Map.of(Rejuvenation.WINDOW.name(), "16"))
            .holding(2, 0);
    static final MethodType CALIBRATED = TYPE.renamed(
                    "pgfn-calibrated", "Particle GFlowNet whose flow starts at the rewards' scale")
            .with(Training.CALIBRATE.orElse(true));

    private final Training training;
    private final int size;
    private final Policy policy;
    private final Regressor flow;
    private final DiscreteSampler depths;
    private final Rejuvenation rejuvenation;
    private final State[] particles;
    private final Transitions complete;
    private final State[] probes;
    private final int[] probeDepths;
    private final int[] blockDepths;
    private final Transitions intermediate;
    private boolean started;
    private double loss;

    ParticleGFlowNet(Training training) {
        this.training = training;
        size = training.batchSize();
        policy = training.newPolicy();
        flow = training.newFlow();
        depths = Depths.sampler(training.settings().get(DEPTH), training.task().horizon(), training.random());
        rejuvenation = new Rejuvenation(training, policy);
        int block = training.settings().get(Blocks.BLOCK);
        particles = training.newStates(size);
        complete = new Transitions(training, policy, flow, block, false);
        blockDepths = new int[size];
        Arrays.fill(blockDepths, block);
        probes = training.newStates(size);
        probeDepths = new int[size];
        intermediate = new Transitions(training, policy, flow, 1, true);
    }

    @Override
    public void step() {
        if (!started) {
            rejuvenation.redraw(particles);
            calibrate(training, flow, particles);
            started = true;
        }
        for (int i = 0; i < size; i++) {
            probes[i].copyFrom(particles[i]);
            probeDepths[i] = depths.sample();
        }
        double completeLoss = complete.backAndForth(particles, blockDepths);
        double intermediateLoss = intermediate.backAndForth(probes, probeDepths);
        loss = completeLoss + intermediateLoss;
        training.descend(loss, policy, flow);
        rejuvenation.observe(particles);
    }

    /** If the settings ask for it, starts the flow at the first objects' mean log reward. */
    static void calibrate(Training training, Regressor flow, State[] objects) {
        if (training.settings().get(Training.CALIBRATE)) {
            double[] logRewards = new double[objects.length];
            training.logRewards(objects, objects.length, logRewards);
            flow.shift(Arrays.stream(logRewards).sum() / objects.length);
        }
    }

    /** That of the last step. */
    double loss() {
        return loss;
    }

    Policy policy() {
        return policy;
    }

    @Override
    public Sampler snapshot() {
        return policy.snapshot();
    }

    @Override
    public void diagnostics(ObjDoubleConsumer<String> report) {
        rejuvenation.diagnostics(report);
    }
}
