package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.text.TextFile;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the command line changes in a suite. An engine that a method names itself stays. */
public record Overrides(
        @Nullable String budget,
        @Nullable String seeds,
        @Nullable String engine,
        @Nullable String heap) {
    public static final Overrides NONE = new Overrides(null, null, null, null);

    /** The property as a YAML value, if it is set, so that it is read and blamed like one in the file. */
    static Optional<YamlNode> node(String property, @Nullable String value) {
        return Optional.ofNullable(value)
                .filter(text -> !text.isBlank())
                .map(text -> YamlNode.parse(new TextFile("-Dpgfn." + property, text, List.of())));
    }
}
