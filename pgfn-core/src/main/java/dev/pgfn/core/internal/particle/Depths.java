package dev.pgfn.core.internal.particle;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** How many components the intermediate loss removes. */
final class Depths {
    private Depths() {}

    /** Draws from 1 to d: uniformly, or by Poisson(ln d) restricted to that range. */
    static DiscreteSampler sampler(String kind, int horizon, UniformRandomProvider random) {
        if (kind.equals("uniform")) {
            return () -> 1 + random.nextInt(horizon);
        }
        double[] weights = new double[horizon];
        weights[0] = 1;
        for (int depth = 2; depth <= horizon; depth++) {
            weights[depth - 1] = weights[depth - 2] * Math.log(horizon) / depth;
        }
        DiscreteSampler index = GuideTableDiscreteSampler.of(random, weights);
        return () -> 1 + index.sample();
    }
}
