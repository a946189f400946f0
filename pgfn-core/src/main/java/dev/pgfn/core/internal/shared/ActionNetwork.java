package dev.pgfn.core.internal.shared;

import dev.pgfn.core.network.Network;

/** A network that gives one output for each described action. It has no use for binary features. */
public interface ActionNetwork extends Network {
    void forward(DescribedBatch batch);

    /** The gradients are laid out like the outputs, in an array that runs at least to the end of their last block. */
    void backward(DescribedBatch batch, float[] outputGradients);
}
