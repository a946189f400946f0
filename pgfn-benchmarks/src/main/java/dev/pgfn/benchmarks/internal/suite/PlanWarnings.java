package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.metric.BenchmarkTask;
import dev.pgfn.benchmarks.internal.program.ProgramSettings;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What is allowed in an experiment, but is likely to spoil its race. */
final class PlanWarnings {
    private PlanWarnings() {}

    static List<String> of(Registry registry, Task task, List<EntrantReader.Listed> methods, boolean tuned) {
        List<String> warnings = new ArrayList<>();
        int needed = BenchmarkTask.smallestBlock(task);
        List<String> stuck = methods.stream()
                .flatMap(method -> method.combinations().keySet().stream())
                .filter(entrant -> chainsOf(registry, entrant.training())
                        .filter(chains -> chains.block() < needed)
                        .isPresent())
                .map(Experiment.Entrant::name)
                .toList();
        if (!stuck.isEmpty()) {
            warnings.add("The chains of " + String.join(", ", stuck)
                    + " cannot move through this task's objects with a 'block' under " + needed
                    + ". Raise it, unless that is what you mean to show.");
        }
        if (tuned
                && methods.stream()
                                .map(method -> method.combinations().size())
                                .distinct()
                                .count()
                        > 1) {
            warnings.add("The methods are not tuned equally. Their numbers of combinations are: "
                    + methods.stream()
                            .map(method ->
                                    method.stem() + " " + method.combinations().size())
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return warnings;
    }

    private static Optional<MethodType.ChainSize> chainsOf(Registry registry, Configuration method) {
        if (ProgramSettings.isProgram(method)) {
            return Optional.empty();
        }
        MethodType type = registry.method(method.type());
        return type.chains(Settings.of(type.settings(), method.settings()));
    }
}
