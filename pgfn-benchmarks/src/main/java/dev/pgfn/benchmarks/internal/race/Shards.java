package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits runs so that all methods of one experiment and seed stay together, on one machine. */
public final class Shards {
    private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*");

    private Shards() {}

    /** In the order given. */
    public static <T> List<List<T>> groups(List<T> runs, Function<T, RunSpec> spec) {
        return List.copyOf(runs.stream()
                .collect(Collectors.groupingBy(
                        run -> List.of(
                                spec.apply(run).experiment(),
                                "" + spec.apply(run).seed()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    /** Shard i of n, written "i/n" and counted from 1, takes every nth group. */
    public static List<RunSpec> pick(List<RunSpec> runs, @Nullable String shard) {
        if (shard == null) {
            return runs;
        }
        Matcher match = FORM.matcher(shard);
        int index = match.matches() ? Integer.parseInt(match.group(1)) : 0;
        if (index < 1 || index > Integer.parseInt(match.group(2))) {
            throw new InputException(
                    "-Dpgfn.shard must be i/n with i from 1 to n, such as 2/5, not " + Names.quote(shard) + ".");
        }
        int count = Integer.parseInt(match.group(2));
        List<List<RunSpec>> groups = groups(runs, run -> run);
        return IntStream.range(0, groups.size())
                .filter(group -> group % count == index - 1)
                .mapToObj(groups::get)
                .flatMap(List::stream)
                .toList();
    }
}
