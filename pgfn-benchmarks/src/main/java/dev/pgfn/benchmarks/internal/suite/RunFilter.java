package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What -Dpgfn.only means. */
final class RunFilter {
    private RunFilter() {}

    /** The runs that {@code only} picks: a comma-separated list of experiments, figures and methods. */
    static List<RunSpec> of(Plan plan, @Nullable String only) {
        if (only == null || only.isBlank()) {
            return plan.runs();
        }
        Set<String> groups = new TreeSet<>();
        Set<String> methods = new TreeSet<>();
        for (Experiment experiment : plan.experiments()) {
            groups.addAll(namesOf(experiment));
            experiment.methods().forEach(method -> methods.add(method.name()));
        }
        List<String> valid =
                Stream.concat(groups.stream(), methods.stream()).distinct().toList();
        List<String> picked = (valid.contains(only) ? Stream.of(only) : Stream.of(only.split(",")))
                .map(name -> Names.resolve("experiment, figure or method in -Dpgfn.only:", name.strip(), valid))
                .toList();
        Predicate<Experiment> inGroup = experiment ->
                Collections.disjoint(picked, groups) || !Collections.disjoint(picked, namesOf(experiment));
        List<String> pickedMethods =
                picked.stream().filter(name -> !groups.contains(name)).toList();
        List<RunSpec> runs = plan.experiments().stream()
                .filter(inGroup)
                .flatMap(experiment -> experiment.runs().stream())
                .filter(run -> pickedMethods.isEmpty() || pickedMethods.contains(run.method()))
                .toList();
        if (runs.isEmpty()) {
            throw new InputException("-Dpgfn.only picks no run: those experiments do not have those methods.");
        }
        return runs;
    }

    /** An experiment answers to its name, to its figures, and to "figure-4" for "figure-4a". */
    private static List<String> namesOf(Experiment experiment) {
        return Stream.concat(
                        Stream.of(experiment.name()),
                        experiment.judging().figures().stream()
                                .flatMap(figure -> Stream.of(figure, figure.replaceFirst("(?<=\\d)[a-z]$", ""))))
                .toList();
    }
}
