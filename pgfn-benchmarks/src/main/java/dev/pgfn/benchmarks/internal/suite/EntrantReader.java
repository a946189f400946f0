package dev.pgfn.benchmarks.internal.suite;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.program.ProgramCommand;
import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.engine.Architecture;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads an experiment's methods.
 *
 * @param defaults maps of settings for every method that has them, the strongest first
 */
record EntrantReader(Registry registry, Path folder, int heapMegabytes, CodeVersion code, List<YamlNode> defaults) {
    private static final String NAME = "name";

    /**
     * One item of the list, with each combination of its values.
     * @param varied the settings that have a list of values
     * @param limits those of their values that end a setting's range
     * @param lacks what some metrics need, and it may not give
     * @param warnings what is allowed, but is likely to spoil its runs
     */
    record Listed(
            YamlNode node,
            String stem,
            List<String> varied,
            List<Tuning.Limit> limits,
            Map<Experiment.Entrant, RunCost> combinations,
            Set<Metric.Trait> lacks,
            List<String> warnings) {
        boolean canBeScoredBy(MetricInfo metric) {
            return Collections.disjoint(lacks, metric.traits());
        }
    }

    List<Listed> read(YamlNode list, Task task, Budget budget) {
        List<Listed> all = new ArrayList<>();
        double meanLegalActions = RunCost.meanLegalActions(task);
        for (YamlNode node : list.someItems()) {
            Declaration declaration = new Declaration(node);
            String typed = declaration.type().text();
            if (typed.equalsIgnoreCase(ProgramCommand.TYPE)
                    && registry.methods().stream().noneMatch(own -> own.name().equalsIgnoreCase(typed))) {
                all.add(new ProgramReader(folder)
                        .read(
                                declaration,
                                defaults.stream()
                                        .flatMap(map ->
                                                map.fields(allSettingNames()).find(Training.THREADS.name()).stream())
                                        .findFirst()));
                continue;
            }
            all.add(read(declaration, task, budget, meanLegalActions));
        }
        return all;
    }

    private Listed read(Declaration declaration, Task task, Budget budget, double meanLegalActions) {
        MethodType type = declaration.type().as(registry::method);
        Map<String, YamlNode> given = declaration.given(
                Stream.concat(type.settings().stream(), type.ignoredSettings().stream())
                        .toList(),
                NAME,
                Declaration.TITLE,
                Declaration.EXPLANATION);
        // The report knows the built-in methods, but may be rendered where a user's classes are absent.
        Experiment.Caption caption = Declaration.caption(
                given,
                type.settings(),
                registry.isUsers(type)
                        ? new Experiment.Caption(
                                given.containsKey(NAME) ? "" : type.description(),
                                type.explanation(),
                                type.colour().stream().boxed().findFirst().orElse(null))
                        : Declaration.NO_CAPTION);
        String stem =
                Optional.ofNullable(given.remove(NAME)).map(SuiteReader::name).orElse(type.name());
        List<String> warnings = new ArrayList<>(PlanWarnings.ofIgnored(stem, type, given.keySet()));
        defaults.forEach(map -> map.fields(allSettingNames()).values().forEach(given::putIfAbsent));
        Map<Experiment.Entrant, RunCost> combinations = new LinkedHashMap<>();
        for (Declaration.Variant variant : declaration.expand(type.settings(), given)) {
            Settings settings = variant.blame(() -> type.settingsFrom(variant.values(), task));
            var entrant = new Experiment.Entrant(
                    stem + variant.suffix(),
                    new Configuration(type.name(), settings.asText()),
                    type.isReconstruction(),
                    code.ofMethod(type, settings, registry),
                    caption);
            if (combinations.put(entrant, variant.blame(() -> check(type, settings, task, meanLegalActions))) != null) {
                throw declaration
                        .node()
                        .error("a list of values makes " + Names.quote(entrant.name())
                                + " twice. Remove the repeated value.");
            }
            warnings.addAll(PlanWarnings.of(entrant.name(), type, settings, task, budget));
        }
        List<Setting<?>> varied = type.settings().stream()
                .filter(setting -> !setting.isList()
                        && given.containsKey(setting.name())
                        && requireNonNull(given.get(setting.name())).items().size() > 1)
                .toList();
        return new Listed(
                declaration.node(),
                stem,
                varied.stream().map(Setting::name).toList(),
                SettingLimits.among(varied, combinations.keySet()),
                combinations,
                lacks(type),
                warnings);
    }

    private static Set<Metric.Trait> lacks(MethodType type) {
        Set<Metric.Trait> lacks = EnumSet.noneOf(Metric.Trait.class);
        if (!type.hasPolicy()) {
            lacks.addAll(List.of(Metric.Trait.NEEDS_POLICY, Metric.Trait.NEEDS_LOG_RATIOS));
        }
        if (!type.estimatesLogZ()) {
            lacks.add(Metric.Trait.NEEDS_LOG_Z);
        }
        return lacks;
    }

    private RunCost check(MethodType type, Settings settings, Task task, double meanLegalActions) {
        type.check(task, settings);
        if (type.hasPolicy()
                && settings.get(Training.ENGINE).equals(Engines.VECTOR)
                && Architecture.of(settings) == Architecture.OF_FEATURES
                && !settings.get(Training.NETWORK).equals(NetworkSpec.MLP)) {
            throw Training.NETWORK.invalid(
                    "can only be mlp, shared or site on the engine vector. Add 'engine: pytorch' for another network.");
        }

        RunCost cost = RunCost.of(type, settings, task, meanLegalActions);
        if (cost.megabytes() > heapMegabytes) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs about %.1f GB on this task, but a worker's heap is %.1f GB. Set 'heap: %dg' at the top of the suite, or lower 'batch'.",
                    type.name(),
                    cost.megabytes() / 1024,
                    heapMegabytes / 1024.0,
                    (long) Math.ceil(cost.megabytes() / 1024)));
        }
        return cost;
    }

    private List<String> allSettingNames() {
        return registry.methods().stream()
                .flatMap(type -> type.settings().stream())
                .map(Setting::name)
                .distinct()
                .toList();
    }
}
