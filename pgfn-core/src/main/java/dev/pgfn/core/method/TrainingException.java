package dev.pgfn.core.method;

/** Training cannot go on. */
public final class TrainingException extends RuntimeException {
    private final boolean diverged;

    TrainingException(String message, boolean diverged) {
        super(message);
        this.diverged = diverged;
    }

    static TrainingException diverged(String what) {
        return new TrainingException("Training diverged: " + what + ". A lower rate may help.", true);
    }

    /** Whether the model's numbers blew up, rather than the task giving a reward that is not finite. */
    public boolean diverged() {
        return diverged;
    }
}
