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
    // Too small to change any other input. Each operation is a native call, so a pass with no gradient goes without it.
    private static final float NUDGE = 1e-30f;

    @Override
    protected NDList forwardInternal(
            ParameterStore store, NDList inputs, boolean training, PairList<String, Object> parameters) {
        NDArray x = inputs.singletonOrThrow();
        return new NDList(Activation.leakyRelu(training ? x.add(NUDGE) : x, Kernels.LEAK));
    }

    @Override
    public Shape[] getOutputShapes(Shape[] inputShapes) {
        return inputShapes;
    }
}
