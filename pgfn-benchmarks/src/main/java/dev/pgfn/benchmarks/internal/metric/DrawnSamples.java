package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.task.State;
import java.util.List;
import java.util.function.Consumer;

/**
 * Samples that were drawn at a checkpoint, from a sampler of which no copy can be kept.
 *
 * @param logRatios each one's log p_F - log p_B; empty if the sampler does not give those
 */
public record DrawnSamples(List<State> objects, double[] logRatios) implements Sampler {
    @Override
    public void sample(int count, long seed, Consumer<State> sink) {
        objects.subList(0, count).forEach(sink);
    }
}
