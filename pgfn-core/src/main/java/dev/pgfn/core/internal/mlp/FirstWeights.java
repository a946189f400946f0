package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The MLP's weights before training, the same on every engine: N(0, 1/fanIn), and zero biases. */
public final class FirstWeights {
    private FirstWeights() {}

    /** How many weights and biases the MLP has. */
    public static long count(NetworkSpec spec) {
        long width = spec.width();
        return (spec.inputs() + 1) * width + (spec.layers() - 1) * (width + 1) * width + (width + 1) * spec.outputs();
    }

    /** Laid out as {@link Network#weights()} has them. */
    public static float[] of(NetworkSpec spec) {
        NormalizedGaussianSampler gaussian = ZigguratSampler.NormalizedGaussian.of(Seeds.stream(spec.seed()));
        float[] weights = new float[Math.toIntExact(count(spec))];
        int at = 0;
        for (int layer = 0; layer <= spec.layers(); layer++) {
            int fanIn = layer == 0 ? spec.inputs() : spec.width();
            int fanOut = layer == spec.layers() ? spec.outputs() : spec.width();
            double scale = 1 / Math.sqrt(fanIn);
            for (int i = 0; i < fanIn * fanOut; i++) {
                weights[at++] = (float) (scale * gaussian.sample());
            }
            at += fanOut;
        }
        return weights;
    }
}
