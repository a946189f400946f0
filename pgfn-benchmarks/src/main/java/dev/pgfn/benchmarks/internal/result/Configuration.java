package dev.pgfn.benchmarks.internal.result;

import static java.util.Objects.requireNonNull;

import dev.pgfn.core.internal.Digest;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A task or method: its registered name, and the value of each setting as text. */
public record Configuration(String type, Map<String, String> settings) {
    public Configuration {
        requireNonNull(type);
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    void addTo(Digest digest) {
        digest.add(type).add(settings.size());
        settings.forEach((name, value) -> digest.add(name).add(value));
    }
}
