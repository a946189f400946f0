package dev.pgfn.core.method;

import dev.pgfn.core.task.State;
import java.util.function.Consumer;

/** A source of finished objects. */
public interface Sampler {
    /** Hands {@code count} objects to {@code sink}, which must copy any that it keeps. A seed repeats exactly. */
    void sample(int count, long seed, Consumer<State> sink);
}
