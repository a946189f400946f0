package dev.pgfn.core.internal.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.AbstractBlock;
import ai.djl.nn.Activation;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import dev.pgfn.core.internal.kernel.Kernels;

/** The leaky ReLU with a slope of 1 at exactly 0, as in JAX. The initial state starts there, on every unit. */
final class LeakyRelu extends AbstractBlock {

    @Override
    protected NDList forwardInternal(
            ParameterStore store, NDList inputs, boolean training, PairList<String, Object> parameters) {
        NDArray x = inputs.singletonOrThrow();
        // Turning it about gives that slope, at the cost of two native calls that a pass with no gradient is spared.
        return new NDList(
                training
                        ? Activation.leakyRelu(x.neg(), 1 / Kernels.LEAK).mul(-Kernels.LEAK)
                        : Activation.leakyRelu(x, Kernels.LEAK));
    }

    @Override
    public Shape[] getOutputShapes(Shape[] inputShapes) {
        return inputShapes;
    }
}
