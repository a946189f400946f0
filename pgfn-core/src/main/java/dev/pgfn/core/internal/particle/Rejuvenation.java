package dev.pgfn.core.internal.particle;

import dev.pgfn.core.internal.SplitRhat;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Policy;
import dev.pgfn.core.method.Rollouts;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.Batch;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;

/** Keeps a window of the chains' states, and redraws the particles when split R-hat says that they mix badly. */
final class Rejuvenation {
    static final Setting<Double> THRESHOLD = Setting.number(
                    "rhatThreshold",
                    "a number of 1 or more, or .inf",
                    x -> x >= 1,
                    "the R-hat above which particles are redrawn")
            .orElse(1.1);
    static final Setting<Integer> WINDOW = Setting.integer("rhatWindow", 4, 65_536, "steps between two checks of R-hat")
            .orElse(512);

    static final Setting<Boolean> SLIDES = Setting.flag(
                    "rhatSlides", "whether a full window slides, with a check at every step")
            .orElse(false);

    private final Observer observer;
    private final Policy policy;
    private final Rollouts rollouts;
    private final double threshold;
    private final Bits[][] window;
    private final Batch batch;
    private final float[] embeddings;
    private final SplitRhat rhat;
    private final boolean slides;
    private int oldest;
    private int filled;
    private double latest = Double.NaN;

    Rejuvenation(Training training, Policy policy) {
        int chains = training.batchSize();
        int inputs = training.task().featureCount();
        int width = policy.embeddingSize();
        this.observer = training.observer();
        this.policy = policy;
        rollouts = new Rollouts(training, policy, chains);
        threshold = training.settings().get(THRESHOLD);
        slides = training.settings().get(SLIDES);
        window = new Bits[training.settings().get(WINDOW)][chains];
        for (Bits[] draw : window) {
            Arrays.setAll(draw, chain -> new Bits(inputs));
        }
        batch = new Batch(chains, inputs, 0);
        embeddings = new float[chains * width];
        rhat = new SplitRhat(chains, width, window.length);
    }

    /** Replaces the particles with independent draws from the policy. */
    void redraw(State[] particles) {
        observer.begin(Observer.Phase.REJUVENATION);
        rollouts.draw(particles, particles.length);
        observer.end();
    }

    /** Records the particles after a step and, when the window is full, checks it. A redraw empties a window that slides, and a check any other. */
    void observe(State[] particles) {
        Bits[] newest = window[(oldest + filled) % window.length];
        for (int chain = 0; chain < particles.length; chain++) {
            newest[chain].clear();
            particles[chain].features(newest[chain]);
        }
        latest = Double.NaN;
        if (++filled == window.length) {
            latest = largestRhat();
            oldest = (oldest + 1) % window.length;
            filled = slides && latest <= threshold ? filled - 1 : 0;
            if (latest > threshold) {
                redraw(particles);
            }
        }
    }

    private double largestRhat() {
        observer.begin(Observer.Phase.REJUVENATION);
        for (int draw = 0; draw < window.length; draw++) {
            for (int chain = 0; chain < batch.capacity(); chain++) {
                batch.features(chain).copyFrom(window[(oldest + draw) % window.length][chain]);
            }
            batch.seal(batch.capacity());
            policy.embed(batch, embeddings);
            rhat.add(draw, embeddings);
        }
        double largest = rhat.largest();
        observer.end();
        return largest;
    }

    void diagnostics(ObjDoubleConsumer<String> report) {
        if (!Double.isNaN(latest)) {
            report.accept("rhat", latest);
            report.accept("rejuvenated", latest > threshold ? 1 : 0);
        }
    }
}
