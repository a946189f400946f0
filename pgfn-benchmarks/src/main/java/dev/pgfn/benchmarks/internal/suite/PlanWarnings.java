package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.core.internal.engine.Architecture;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What is allowed in an experiment, but is likely to spoil its race. */
final class PlanWarnings {
    private PlanWarnings() {}

    /** Of one entrant. */
    static List<String> of(String name, MethodType type, Settings settings, Task task, Budget budget) {
        List<String> warnings = new ArrayList<>();
        int smallestBlock = Architecture.of(settings) == Architecture.SITE ? task.horizon() : task.smallestBlock();
        if (type.chains(settings)
                .filter(chains -> chains.block() < smallestBlock)
                .isPresent()) {
            warnings.add("The chains of " + name + " cannot move through this task's objects with a 'block' under "
                    + smallestBlock + ". Raise it, unless that is what you mean to show.");
        }
        int annealSteps = settings.findDeclared(Training.ANNEAL_STEPS).orElse(0);
        if (settings.findDeclared(Training.ANNEAL).orElse(1.0) > 1
                && settings.findDeclared(Training.ANNEAL_SHARE).isEmpty()
                && budget.unit() == Budget.Unit.STEPS
                && annealSteps > budget.amount()) {
            warnings.add(name + " anneals for " + annealSteps + " steps, but the budget is " + budget
                    + ", so it never trains on the true reward. Lower 'annealSteps'.");
        }
        if (budget.ofCalls() && Architecture.of(settings) != Architecture.OF_FEATURES) {
            warnings.add(
                    "The network of " + name
                            + " is told what each action does to the reward, and is charged no call for that. Use mlp for a fair race of calls.");
        }
        return warnings;
    }

    /** Of the keys that a method is given and has no use for. */
    static List<String> ofIgnored(String name, MethodType type, Set<String> given) {
        return type.ignoredSettings().stream()
                .map(Setting::name)
                .filter(given::contains)
                .map(key -> "'" + key + "' has no effect on " + name + ", which has no network. Remove it.")
                .toList();
    }

    /** Of all entrants together. */
    static List<String> of(List<EntrantReader.Listed> methods, Experiment.Judging judging, Optional<Tuning> tuning) {
        List<String> warnings = new ArrayList<>();
        methods.forEach(method -> warnings.addAll(method.warnings()));
        for (MetricInfo metric : judging.metrics()) {
            List<String> unscored = methods.stream()
                    .filter(method -> !method.canBeScoredBy(metric))
                    .map(EntrantReader.Listed::stem)
                    .toList();
            if (metric.name().equals(judging.samplingMetric()) && !unscored.isEmpty()) {
                warnings.add("The standings in sampling go by " + metric.name()
                        + ", which cannot score every sampler, so they may leave out " + String.join(", ", unscored)
                        + ". Another 'samplingMetric' may suit them all.");
            }
        }
        List<String> untuned = methods.stream()
                .filter(method -> method.combinations().size() == 1)
                .map(EntrantReader.Listed::stem)
                .toList();
        boolean inRounds = tuning.filter(own -> own.roundCount() > 1).isPresent();
        if (inRounds && !untuned.isEmpty()) {
            warnings.add("A method with no list of values is not tuned, which here is so for "
                    + String.join(", ", untuned) + ".");
        } else if (tuning.isPresent()
                && !inRounds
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
}
