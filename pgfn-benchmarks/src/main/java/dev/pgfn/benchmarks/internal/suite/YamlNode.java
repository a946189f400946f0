package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A YAML value that knows its file and line. Scalars stay text, so a column named "no" or "1e3" keeps its name. */
record YamlNode(TextFile file, int line, Node node) {
    private static final int MAX_CHARACTERS = 1 << 20;
    private static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 10_000;

    static YamlNode parse(TextFile file) {
        if (file.text().length() > MAX_CHARACTERS) {
            throw InputException.in(
                    file.name(), "is over the limit of 1 MB for a suite. Check that it is the right file.");
        }
        LoadSettings settings =
                LoadSettings.builder().setMaxAliasesForCollections(MAX_ALIASES).build();
        try {
            refuseDeepNesting(file, settings);
            return at(
                    file,
                    new Compose(settings)
                            .composeString(file.text())
                            .orElseThrow(
                                    () -> InputException.in(file.name(), "holds only comments. Add 'experiments'.")));
        } catch (MarkedYamlEngineException e) {
            int line = lineOf(e.getProblemMark());
            int opened = lineOf(e.getContextMark());
            boolean tab =
                    file.text().lines().skip(line - 1L).findFirst().orElse("").contains("\t");
            throw file.error(
                    line,
                    "this is not valid YAML: " + e.getProblem()
                            + (opened > 1 && opened != line ? ", in what starts on line " + opened : "")
                            + (tab ? ". Use spaces, not tabs." : ". Check the indentation, brackets and quotes."));
        } catch (YamlEngineException e) {
            throw InputException.in(file.name(), "is not valid YAML: " + e.getMessage());
        }
    }

    private static void refuseDeepNesting(TextFile file, LoadSettings settings) {
        int depth = 0;
        for (Event event : new Parse(settings).parseString(file.text())) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH) {
                throw file.error(
                        lineOf(event.getStartMark()),
                        "values are nested deeper than the limit of " + MAX_DEPTH + ". Check the brackets.");
            }
        }
    }

    private static YamlNode at(TextFile file, Node node) {
        return new YamlNode(file, lineOf(node.getStartMark()), node);
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("one value is needed here, not a list or a map.");
        }
        if (scalar.getValue().isBlank()) {
            throw error("the value is missing. Give one, or remove the key.");
        }
        return scalar.getValue().strip();
    }

    /** The items of a list; anything else is a list of one. */
    List<YamlNode> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream().map(item -> at(file, item)).toList()
                : List.of(this);
    }

    /** Like {@link #items}, but there must be one at least. */
    List<YamlNode> someItems() {
        if (items().isEmpty()) {
            throw error("the list is empty. Give it an item.");
        }
        return items();
    }

    /** A map's values by key as typed, each on its key's line. */
    Map<String, YamlNode> entries() {
        return entries(0);
    }

    private Map<String, YamlNode> entries(int merges) {
        if (!(node instanceof MappingNode map) || merges > MAX_DEPTH) {
            throw error("lines of the form 'key: value' are needed here, with a space after the colon.");
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (NodeTuple entry : map.getValue()) {
            YamlNode key = at(file, entry.getKeyNode());
            if (entries.put(key.text(), new YamlNode(file, key.line(), entry.getValueNode())) != null) {
                throw key.error("the key " + Names.quote(key.text()) + " is given twice. Keep one.");
            }
        }
        YamlNode merged = entries.remove("<<");
        if (merged != null) {
            // A list's maps share the depth that is left, so that no nesting of lists takes exponential time.
            merged.items()
                    .forEach(source ->
                            source.entries(merges + merged.items().size()).forEach(entries::putIfAbsent));
        }
        return entries;
    }

    /** A map's values by their keys' proper spellings; any other key is an error that names the nearest. */
    Fields fields(Collection<String> valid) {
        Map<String, YamlNode> fields = new LinkedHashMap<>();
        entries().forEach((key, value) -> {
            if (fields.put(value.blame(() -> Names.resolve("key", key, valid)), value) != null) {
                throw value.error("the key " + Names.quote(key) + " is given twice. Keep one.");
            }
        });
        return new Fields(this, fields);
    }

    /** Parses a scalar; an error gets this line. */
    <T> T as(Function<String, T> parser) {
        String text = text();
        return blame(() -> parser.apply(text));
    }

    /** Puts this file and line before any error that the work raises. */
    <T> T blame(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw error(e.reason());
        }
    }

    /** The value as JSON. A plain scalar is a number, true, false or null where it looks like one. */
    String json() {
        return json(new int[] {MAX_CHARACTERS}, 0);
    }

    /** Aliases can make a short text stand for an endless value, so what is written is counted. */
    private String json(int[] charactersLeft, int depth) {
        charactersLeft[0] -=
                node instanceof ScalarNode scalar ? 1 + scalar.getValue().length() : 1;
        if (charactersLeft[0] < 0 || depth > MAX_DEPTH) {
            throw error("the value is over the limit of 1 MB or of " + MAX_DEPTH + " levels. Put it in a file.");
        }
        if (!(node instanceof ScalarNode scalar)) {
            return isList()
                    ? items().stream()
                            .map(item -> item.json(charactersLeft, depth + 1))
                            .collect(Collectors.joining(",", "[", "]"))
                    : entries().entrySet().stream()
                            .map(entry -> Json.write(entry.getKey()) + ":"
                                    + entry.getValue().json(charactersLeft, depth + 1))
                            .collect(Collectors.joining(",", "{", "}"));
        }
        String text = scalar.getValue();
        if (scalar.isPlain() && text.matches("(?i)true|false|null|~|")) {
            return text.matches("~|") ? "null" : text.toLowerCase(Locale.ROOT);
        }
        if (scalar.isPlain() && text.matches("[+-]?\\d{1,18}")) {
            return Long.toString(Long.parseLong(text));
        }
        boolean number = scalar.isPlain()
                && text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?")
                && Double.isFinite(Double.parseDouble(text));
        return number ? Double.toString(Double.parseDouble(text)) : Json.write(text);
    }

    InputException error(String message) {
        return file.error(line, message);
    }

    /** The checked keys of a map. */
    record Fields(YamlNode map, Map<String, YamlNode> values) {
        Optional<YamlNode> find(String key) {
            return Optional.ofNullable(values.get(key));
        }

        YamlNode need(String key) {
            return find(key).orElseThrow(() -> map.error("the key '" + key + "' is missing. Add it."));
        }
    }
}
