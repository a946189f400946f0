package dev.pgfn.benchmarks.internal.slurm;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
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
        return new StringTokenizer(Objects.requireNonNullElse(extra, ""))
                .setQuoteMatcher(StringMatcherFactory.INSTANCE.quoteMatcher())
                .getTokenList();
    }
}
