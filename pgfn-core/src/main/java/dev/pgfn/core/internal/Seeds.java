package dev.pgfn.core.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Seeded random streams. */
public final class Seeds {
    private Seeds() {}

    /** The stream of a seed. */
    public static UniformRandomProvider stream(long seed) {
        return RandomSource.XO_SHI_RO_256_PP.create(seed);
    }

    /** A seed for a named purpose, unrelated to that of any other purpose. */
    public static long derive(long seed, String purpose) {
        return stream(stream(seed).nextLong() + purpose.hashCode()).nextLong();
    }
}
