package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.task.TaskType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the command line changes in a suite. An engine that a method names itself stays.
 *
 * @param data the files of the experiments that have a {@code dataProperty}, by its value in lower case
 */
public record Overrides(
        @Nullable String budget,
        @Nullable String seeds,
        @Nullable String engine,
        @Nullable String heap,
        @Nullable String alignment,
        Map<String, String> data) {
    public static final Overrides NONE = new Overrides(null, null, null, null, null, Map.of());

    /** Starts each property that names a data file. */
    public static final String DATA = "pgfn.data.";

    private static final String ALIGNMENT = "alignment";

    /** Puts the user's alignment, if there is one, in place of a simulated one. */
    Map<String, YamlNode> withAlignment(TaskType type, Map<String, YamlNode> given) {
        Map<String, YamlNode> changed = new LinkedHashMap<>(given);
        type.fileProperty()
                .filter(property -> property.name().equals(ALIGNMENT)
                        && !given.containsKey(property.file().name()))
                .ifPresent(property -> node(ALIGNMENT, alignment == null ? null : Json.write(alignment))
                        .ifPresent(file -> {
                            property.replaced().forEach(setting -> changed.remove(setting.name()));
                            changed.put(property.file().name(), file);
                        }));
        return changed;
    }

    /** The property as a YAML value, if it is set, so that it is read and blamed like one in the file. */
    static Optional<YamlNode> node(String property, @Nullable String value) {
        return Optional.ofNullable(value)
                .filter(text -> !text.isBlank())
                .map(text -> YamlNode.parse(new TextFile("-Dpgfn." + property, text, List.of())));
    }
}
