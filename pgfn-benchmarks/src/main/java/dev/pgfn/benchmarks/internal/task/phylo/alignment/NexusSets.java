package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** NEXUS's lists of sites or of taxa, such as {@code 1-9\3 12 .}, with the sets that the file has named. */
final class NexusSets {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9}|\\.)(?:-(\\d{1,9}|\\.))?(?:\\\\([1-9]\\d{0,8}))?");

    private final int size;
    private final Map<String, BitSet> named = new HashMap<>();

    /** {@code names} are those of the first members, if they have any. */
    NexusSets(int size, List<String> names) {
        this.size = size;
        for (int member = 0; member < names.size(); member++) {
            BitSet alone = new BitSet();
            alone.set(member);
            define(names.get(member), alone);
        }
        BitSet all = new BitSet();
        all.set(0, size);
        named.putIfAbsent("all", all);
    }

    private static String key(String name) {
        return Alignment.plainName(name).toLowerCase(Locale.ROOT);
    }

    void define(String name, BitSet members) {
        named.put(key(name), members);
    }

    int size() {
        return size;
    }

    /** The members, numbered from 0; empty if the list has a word that is not understood or is out of range. */
    Optional<BitSet> read(List<String> words) {
        BitSet members = new BitSet();
        for (String word : joinRanges(words)) {
            Matcher range = RANGE.matcher(word);
            if (range.matches()) {
                int first = number(range.group(1));
                int last = range.group(2) == null ? first : number(range.group(2));
                if (first < 1 || last < first || last > size) {
                    return Optional.empty();
                }
                int stride = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
                for (int member = first; member <= last; member += stride) {
                    members.set(member - 1);
                }
            } else if (named.containsKey(key(word))) {
                members.or(named.get(key(word)));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(members);
    }

    /** The same for a list in the VECTOR format, which is a 1 or a 0 for each. */
    Optional<BitSet> readVector(List<String> words) {
        String marks = String.join("", words);
        BitSet members = new BitSet();
        IntStream.range(0, marks.length())
                .filter(member -> marks.charAt(member) == '1')
                .forEach(members::set);
        return marks.length() == size && marks.matches("[01]*+") ? Optional.of(members) : Optional.empty();
    }

    private int number(String text) {
        return text.equals(".") ? size : Integer.parseInt(text);
    }

    /** A range may have spaces round its signs, and commas between ranges count for nothing. */
    private static List<String> joinRanges(List<String> words) {
        List<String> joined = new ArrayList<>();
        boolean open = false;
        for (String word : words.stream()
                .flatMap(one -> Stream.of(one.split(",")))
                .filter(one -> !one.isEmpty())
                .toList()) {
            if (!joined.isEmpty() && (open || word.startsWith("-") || word.startsWith("\\"))) {
                joined.add(joined.remove(joined.size() - 1) + word);
            } else {
                joined.add(word);
            }
            open = word.endsWith("-") || word.endsWith("\\");
        }
        return joined;
    }
}
