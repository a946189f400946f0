package dev.pgfn.core.internal.optimizer;

import dev.pgfn.core.internal.kernel.Kernels;

/**
 * Moves one matrix of weights along its gradient, and sets the gradient to zero. It works in stages, one after another,
 * so that threads can take turns at it.
 */
public interface UpdateRule {
    /** A rough cost of each stage, in multiply-adds. */
    double[] stageCosts();

    void applyStage(int stage, Kernels kernels);

    /** All stages. */
    default void apply(Kernels kernels) {
        for (int stage = 0; stage < stageCosts().length; stage++) {
            applyStage(stage, kernels);
        }
    }
}
