package dev.pgfn.plugin.internal.check;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The benchmarks that a check looks at, by regular expressions that may match anywhere in a name, as JMH's do. */
public record NameFilter(List<Pattern> includes, List<Pattern> excludes) implements Predicate<String> {
    public static final NameFilter ALL = new NameFilter(List.of(), List.of());

    /** Each is a list separated by commas. */
    public static NameFilter parse(@Nullable String includes, @Nullable String excludes) {
        return new NameFilter(patterns("includes", includes), patterns("excludes", excludes));
    }

    private static List<Pattern> patterns(String property, @Nullable String list) {
        try {
            return Stream.of(Objects.requireNonNullElse(list, "").split(",(?![^{]*})"))
                    .map(String::strip)
                    .filter(one -> !one.isEmpty())
                    .map(Pattern::compile)
                    .toList();
        } catch (PatternSyntaxException e) {
            throw new InputException("-Dpgfn." + property + " holds " + Names.quote(e.getPattern())
                    + ", which is no regular expression: " + e.getDescription() + ". Write .* for any text.");
        }
    }

    @Override
    public boolean test(String name) {
        return (includes.isEmpty()
                        || includes.stream()
                                .anyMatch(pattern -> pattern.matcher(name).find()))
                && excludes.stream().noneMatch(pattern -> pattern.matcher(name).find());
    }

    static InputException nothingLeft() {
        return new InputException(
                "-Dpgfn.includes and -Dpgfn.excludes leave no benchmark to check. Correct them; each is a regular expression that is looked for in a benchmark's name.");
    }
}
