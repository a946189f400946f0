package dev.pgfn.benchmarks.internal.slurm;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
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
        check("memory", memory, "(?i)\\d+[KMGT]?B?", "a size such as 4G");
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
}
