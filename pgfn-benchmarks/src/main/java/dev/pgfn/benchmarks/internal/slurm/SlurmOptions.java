package dev.pgfn.benchmarks.internal.slurm;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a cluster needs to be told.
 *
 * @param extra further options for sbatch, separated by spaces; quotes keep a space in one
 * @param environment added to that of Slurm's commands
 */
public record SlurmOptions(
        @Nullable String partition,
        @Nullable String account,
        @Nullable String memory,
        @Nullable String extra,
        @Nullable String java,
        Map<String, String> environment) {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)++");

    public SlurmOptions {
        // These go into #SBATCH lines, which have no reliable quoting.
        check("partition", partition, "[\\w.,@+-]+", "a name such as short");
        check("account", account, "[\\w.@+-]+", "a name such as my-lab");
        check("memory", memory, "(?i)\\d+[KMGT]?B?|none", "a size such as 4G, or none");
    }

    private static void check(String name, @Nullable String value, String form, String example) {
        if (value != null && !value.matches(form)) {
            throw new InputException(
                    "-Dpgfn.slurm." + name + " must be " + example + ", not " + Names.quote(value) + ".");
        }
    }

    List<String> extraWords() {
        return WORD.matcher(Objects.requireNonNullElse(extra, ""))
                .results()
                .map(word -> word.group().replaceAll("([\"'])(.*?)\\1", "$2"))
                .toList();
    }

    /** A variable as Slurm's commands will see it. */
    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.getOrDefault(name, System.getenv(name)))
                .filter(value -> !value.isEmpty());
    }

    /** Slurm's memory options exclude each other, so ours is left out where the user has given any. */
    Optional<String> memoryOr(String usual) {
        if (asksForMemory(extraWords())) {
            return Optional.empty();
        }
        if (memory != null) {
            return Optional.of(memory).filter(size -> !size.equalsIgnoreCase("none"));
        }
        return Stream.of("NODE", "CPU", "GPU")
                        .anyMatch(unit -> variable("SBATCH_MEM_PER_" + unit).isPresent())
                ? Optional.empty()
                : Optional.of(usual);
    }

    /** The clusters that sbatch is told to choose among, if it is told any. */
    Optional<String> clusters() {
        Matcher option =
                Pattern.compile("(?:^| )(?:-M ?|--clusters?[= ])(\\S+)").matcher(String.join(" ", extraWords()));
        return option.find() ? Optional.of(option.group(1)) : variable("SBATCH_CLUSTERS");
    }

    static boolean asksForMemory(List<String> words) {
        return words.stream().anyMatch(word -> word.matches("--mem(-per-\\w+)?(=.*)?"));
    }
}
