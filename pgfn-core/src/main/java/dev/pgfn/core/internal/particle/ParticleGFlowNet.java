package dev.pgfn.core.internal.particle;

import dev.pgfn.core.internal.random.MoveShape;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Regressor;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/**
 * Particle GFlowNets (da Silva, Mesquita and Lahlou, UAI 2026), Algorithm 2. With a block of b, a step evaluates the
 * policy on (b + 1)B states and the flow on at most (b + 2)B, whatever the horizon.
 */
final class ParticleGFlowNet implements Method {
    static final Setting<String> DEPTH = Setting.choice(
                    "depth", List.of("poisson", "uniform"), "how far back the intermediate loss looks")
            .orElse("poisson");

    static final MethodType TYPE = MethodType.of("pgfn", "Particle GFlowNet", ParticleGFlowNet::new)
            .with(
                    Training.CALIBRATE,
                    Training.EPSILON,
                    DEPTH,
                    Blocks.BLOCK,
                    Rejuvenation.THRESHOLD,
                    Rejuvenation.WINDOW,
                    Rejuvenation.SLIDES,
                    TargetParticles.SOURCE)
            .requiring(ParticleGFlowNet::check)
            .warmingUpWith(Map.of(Rejuvenation.WINDOW.name(), "16"))
            .withChains(ParticleGFlowNet::chainSize)
            .withColour(0)
            .explainedAs(
                    "It keeps a population of finished objects, and learns from a few transitions near each instead of whole trajectories.")
            .withFootprint(2, 0);
    static final MethodType CALIBRATED = TYPE.renamed("pgfn-calibrated", "Particle GFlowNet, calibrated")
            .explainedAs("It is the Particle GFlowNet with a flow that starts at the scale of the log rewards.")
            .with(Training.CALIBRATE.orElse(true));

    private final Training training;
    private final int size;
    private final Policy policy;
    private final Regressor flow;
    private final DiscreteSampler depths;
    private final Rejuvenation rejuvenation;
    private final State[] particles;
    private final Optional<TargetParticles> fromTheTarget;
    private final Transitions complete;
    private final State[] probes;
    private final int[] probeDepths;
    private final int[] blockDepths;
    private final MoveShape shape;
    private final State[] beforeMove;
    private final double epsilon;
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
        shape = new MoveShape(training.task(), training.settings().get(Blocks.BLOCK));
        epsilon = training.settings().get(Training.EPSILON);
        beforeMove = training.newStates(training.task().stopAction() == Task.NO_STOP ? 0 : size);
        particles = training.newStates(size);
        fromTheTarget = TargetParticles.of(training);
        complete = new Transitions(training, policy, flow, true);
        blockDepths = new int[size];

        probes = training.newStates(size);
        probeDepths = new int[size];
        intermediate = new Transitions(training, policy, flow, false);
    }

    @Override
    public void step() {
        if (!started) {
            rejuvenation.redraw(particles);
            calibrate(training, flow, particles);
            started = true;
        }
        if (fromTheTarget.isPresent()) {
            fromTheTarget.get().redraw(particles);
        }
        for (int i = 0; i < size; i++) {
            probes[i].copyFrom(particles[i]);
            probeDepths[i] = depths.sample();
            blockDepths[i] = shape.drawDepth(training.random());
        }
        for (int i = 0; i < beforeMove.length; i++) {
            beforeMove[i].copyFrom(particles[i]);
        }
        double completeLoss = complete.backAndForth(particles, blockDepths, 0);
        for (int i = 0; i < beforeMove.length; i++) {
            if (!shape.keepsLength(complete.stepsBack(i), complete.stepsForward(i), training.random())) {
                particles[i].copyFrom(beforeMove[i]);
            }
        }
        // Only this transition explores, since the particles' own move must keep the target.
        double intermediateLoss = intermediate.backAndForth(probes, probeDepths, epsilon);
        loss = completeLoss + intermediateLoss;
        training.descend(loss, policy, flow);
        rejuvenation.observe(particles);
    }

    static void check(Task task, Settings settings) {
        Blocks.check(task, settings);
        TargetParticles.check(task, settings);
    }

    static MethodType.ChainSize chainSize(Settings settings) {
        return new MethodType.ChainSize(settings.get(Blocks.BLOCK), settings.get(Rejuvenation.WINDOW));
    }

    /** If the settings ask for it, starts the flow at the first objects' mean log reward. */
    static void calibrate(Training training, Regressor flow, State[] objects) {
        if (training.settings().get(Training.CALIBRATE)) {
            double[] logRewards = new double[objects.length];
            training.logRewards(objects, objects.length, logRewards);
            flow.calibrate(Arrays.stream(logRewards).sum() / objects.length);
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
