package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Configured;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.Task;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads an experiment's methods.
 *
 * @param defaults maps of settings for every method that has them, the strongest first
 */
record EntrantReader(Registry registry, int heapMegabytes, List<YamlNode> defaults) {
    private static final String NAME = "name";

    Map<Experiment.Entrant, RunCost> read(YamlNode list, Task task) {
        Map<Experiment.Entrant, RunCost> entrants = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        double meanLegalActions = RunCost.meanLegalActions(task);
        for (YamlNode node : list.someItems()) {
            Declaration declaration = new Declaration(node);
            MethodType type = declaration.type().as(registry::method);
            Map<String, YamlNode> given = declaration.given(type.settings(), NAME);
            String stem = Optional.ofNullable(given.remove(NAME))
                    .map(SuiteReader::name)
                    .orElse(type.name());
            defaults.forEach(map -> map.fields(allSettingNames()).values().forEach(given::putIfAbsent));
            for (Declaration.Variant variant : declaration.expand(type.settings(), given)) {
                String name = stem + variant.suffix();
                if (!names.add(name)) {
                    throw node.error("two methods are named " + Names.quote(name) + ". Give each its own 'name'.");
                }
                Settings settings = variant.blame(() -> Settings.of(type.settings(), variant.values()));
                RunCost cost = variant.blame(() -> check(type, settings, task, meanLegalActions));
                entrants.put(
                        new Experiment.Entrant(
                                name, new Configured(type.name(), settings.asText()), type.isReconstruction()),
                        cost);
            }
        }
        return entrants;
    }

    private RunCost check(MethodType type, Settings settings, Task task, double meanLegalActions) {
        type.check(task, settings);
        if (settings.get(Training.ENGINE).equals(Engines.VECTOR)
                && !settings.get(Training.NETWORK).equals(NetworkSpec.MLP)) {
            throw Training.NETWORK.invalid(
                    "can only be mlp on the engine vector. Add 'engine: pytorch' for another network.");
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
