package dev.pgfn.benchmarks.internal.task;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes and reads a subset as its members' names. */
public final class NameList {
    private static final String EMPTY = "(none)";
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\\s,;\"]");
    private static final Pattern SPACED = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|([^\\s,;\"]++)");
    private static final Pattern PUNCTUATION = Pattern.compile("[,;\t]");

    private final List<String> names;
    private final Map<String, Integer> indices = new LinkedHashMap<>();

    public NameList(List<String> names) {
        this.names = List.copyOf(names);
        names.forEach(name -> indices.put(name, indices.size()));
    }

    /** The names prefix1, prefix2 and so on. */
    public static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }

    public List<String> names() {
        return names;
    }

    /** Separated by spaces, with quotes round a name that needs them. */
    public String write(int[] members) {
        return members.length == 0
                ? EMPTY
                : Arrays.stream(members)
                        .mapToObj(names::get)
                        .map(name ->
                                name.equals(EMPTY) || NEEDS_QUOTES.matcher(name).find()
                                        ? '"' + name.replace("\"", "\"\"") + '"'
                                        : name)
                        .collect(Collectors.joining(" "));
    }

    /** Takes commas, semicolons and tabs as separators too, and then needs no quotes for spaces. */
    public int[] read(String text) {
        if (text.strip().equals(EMPTY)) {
            return new int[0];
        }
        List<String> typed = PUNCTUATION.splitAsStream(text).map(String::strip).toList();
        if (!indices.keySet().containsAll(typed)) {
            typed = SPACED.matcher(text)
                    .results()
                    .map(word -> word.group(1) == null
                            ? word.group(2)
                            : word.group(1).replace("\"\"", "\""))
                    .toList();
        }
        Set<Integer> members = new TreeSet<>();
        for (String name : typed) {
            if (!members.add(indices.get(Names.resolve("name", name, indices.keySet())))) {
                throw new InputException(Names.quote(name) + " is named twice. A subset holds each member once.");
            }
        }
        return members.stream().mapToInt(Integer::intValue).toArray();
    }
}
