package dev.pgfn.core.internal.optimizer;

/** Muon's constants as optax has them, for every engine. */
public final class MuonConstants {
    public static final double DECAY = 0.95;
    public static final double EPSILON = 1e-8;
    public static final int ITERATIONS = 5;

    /** With A = XX', an iteration multiplies X by CONSTANT + LINEAR · A + QUADRATIC · A². */
    public static final float CONSTANT = 3.4445f;

    public static final float LINEAR = -4.7750f;
    public static final float QUADRATIC = 2.0315f;

    private MuonConstants() {}

    /** The weight of the momentum in the Nesterov direction, at a step that counts from 1. */
    public static double momentumScale(long step) {
        return DECAY / (1 - Math.pow(DECAY, step + 1.0));
    }

    /** The weight of the gradient in the Nesterov direction. */
    public static double gradientScale(long step) {
        return (1 - DECAY) / (1 - Math.pow(DECAY, (double) step));
    }

    /** The rate for a layer of this shape. */
    public static double rate(double rate, long fanIn, long fanOut) {
        return rate * Math.sqrt(Math.max(1, (double) fanOut / fanIn));
    }
}
