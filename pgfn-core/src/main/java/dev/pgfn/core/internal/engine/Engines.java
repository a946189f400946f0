package dev.pgfn.core.internal.engine;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.mlp.VectorEngine;
import dev.pgfn.core.network.Engine;
import java.util.List;

/** The engines that there are. */
public final class Engines {
    public static final String VECTOR = "vector";
    public static final List<String> NAMES = List.of(VECTOR);

    private Engines() {}

    /** Opens one of {@link #NAMES}; the caller closes it. */
    public static Engine open(String name, int threads) {
        Names.resolve("engine", name, NAMES);
        return new VectorEngine(threads);
    }
}
