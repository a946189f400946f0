package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.program.ProgramCommand;
import dev.pgfn.benchmarks.internal.program.ProgramSettings;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.settings.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads an entrant that is a program. A list among its own settings makes one entrant for each value, as for any method. */
record ProgramReader(Path folder) {
    private static final int MAX_COMBINATIONS = 10_000;
    // Python and its libraries take some seconds to start, and its steps are seldom quick.
    private static final RunCost COST = new RunCost(0, 0.02);

    private static final Set<Metric.Trait> MAY_LACK =
            Set.of(Metric.Trait.NEEDS_POLICY, Metric.Trait.NEEDS_LOG_RATIOS, Metric.Trait.NEEDS_LOG_Z);

    EntrantReader.Listed read(Declaration declaration, Optional<YamlNode> defaultThreads) {
        Map<String, YamlNode> given = declaration.given(
                List.of(ProgramCommand.COMMAND, ProgramCommand.FILES, Training.THREADS),
                "name",
                "settings",
                Declaration.TITLE,
                Declaration.EXPLANATION);
        Experiment.Caption caption = Declaration.caption(given, List.of(), Declaration.NO_CAPTION);
        Function<Setting<?>, List<String>> words = setting -> Optional.ofNullable(given.get(setting.name())).stream()
                .flatMap(node -> node.items().stream())
                .map(YamlNode::text)
                .toList();
        var blamed = new Declaration.Variant("", Map.of(), given, declaration.node());
        ProgramCommand command = blamed.blame(() ->
                ProgramCommand.of(words.apply(ProgramCommand.COMMAND), words.apply(ProgramCommand.FILES), folder));
        String digest = blamed.blame(command::digest);
        int threads = Optional.ofNullable(given.get(Training.THREADS.name()))
                .or(() -> defaultThreads)
                .map(node -> node.as(Training.THREADS::parse))
                .orElse(1);
        String stem =
                Optional.ofNullable(given.get("name")).map(SuiteReader::name).orElse(ProgramCommand.TYPE);

        Map<String, Map<String, String>> combinations = Map.of(stem, Map.of());
        List<String> varied = new ArrayList<>();
        for (Map.Entry<String, YamlNode> setting : Optional.ofNullable(given.get("settings"))
                .map(YamlNode::entries)
                .orElse(Map.of())
                .entrySet()) {
            combinations = extended(combinations, setting.getKey(), setting.getValue());
            if (setting.getValue().items().size() > 1) {
                varied.add(ProgramSettings.OWN + setting.getKey());
            }
        }
        Map<Experiment.Entrant, RunCost> entrants = new LinkedHashMap<>();
        combinations.forEach((name, own) -> entrants.put(
                new Experiment.Entrant(
                        name, new ProgramSettings(command, threads, own, digest).stored(), false, null, caption),
                COST));
        return new EntrantReader.Listed(declaration.node(), stem, varied, List.of(), entrants, MAY_LACK, List.of());
    }

    /** Each combination, by its entrant's name, with each value of one more setting. */
    private static Map<String, Map<String, String>> extended(
            Map<String, Map<String, String>> combinations, String name, YamlNode values) {
        List<String> choices = values.someItems().stream().map(YamlNode::json).toList();
        if (choices.stream().distinct().count() < choices.size()
                || (long) combinations.size() * choices.size() > MAX_COMBINATIONS) {
            throw values.error("a list makes one entrant for each value, so its values must differ and make at most "
                    + MAX_COMBINATIONS
                    + " combinations. To hand the program a list, put it in another, as in [[64, 64]].");
        }
        Map<String, Map<String, String>> more = new LinkedHashMap<>();
        combinations.forEach((entrant, own) -> choices.forEach(choice -> {
            Map<String, String> with = new HashMap<>(own);
            with.put(name, choice);
            more.put(entrant + (choices.size() > 1 ? " " + name + "=" + choice.replace("\"", "") : ""), with);
        }));
        return more;
    }
}
