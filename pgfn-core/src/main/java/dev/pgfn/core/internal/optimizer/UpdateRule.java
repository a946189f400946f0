package dev.pgfn.core.internal.optimizer;

/** Moves one matrix of weights along its gradient, and sets the gradient to zero. */
public interface UpdateRule {
    void apply();
}
