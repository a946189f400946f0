package dev.pgfn.benchmarks.internal.suite;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.task.TaskSettings;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.TaskType;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a suite, builds each of its tasks, and finds every fault that can be found before a run starts. */
public final class SuiteReader {

    private static final List<String> SUITE_KEYS = Stream.concat(
                    Stream.of("experiments", "warmUp", "heap", "timeout"), ExperimentReader.SHARED_KEYS.stream())
            .toList();

    private static final Pattern HEAP = Pattern.compile("(\\d{1,6})\\s*([mg])b?", Pattern.CASE_INSENSITIVE);
    private static final int MAX_RUNS = 100_000;
    private static final int LONGEST_NAME = 200;

    private final SuiteSource source;
    private final Overrides overrides;
    private final Registry registry;
    private final CodeVersion codeVersion;
    private final YamlNode.Fields suite;
    private final int heapMegabytes;
    private final Map<String, Experiment> experiments = new LinkedHashMap<>();
    private final Map<List<Configuration>, RunCost> costs = new HashMap<>();
    private long runs;

    private SuiteReader(SuiteSource source, Overrides overrides, Registry registry, CodeVersion codeVersion) {
        this.source = source;
        this.overrides = overrides;
        this.registry = registry;
        this.codeVersion = codeVersion;
        suite = YamlNode.parse(source.file()).fields(SUITE_KEYS);
        heapMegabytes = Overrides.node("heap", overrides.heap())
                .or(() -> suite.find("heap"))
                .map(node -> node.as(SuiteReader::megabytes))
                .orElse(2048);
    }

    public static Suite read(SuiteSource source, Overrides overrides, Registry registry, CodeVersion codeVersion) {
        return new SuiteReader(source, overrides, registry, codeVersion).read();
    }

    /** A task, and all that a worker needs to build it again. */
    public record BuiltTask(Scoring scoring, Configuration configuration, Path folder) {}

    /** Builds one task, written as in a suite. With {@code allRows}, a table holds no rows out unless the task says so. */
    static BuiltTask task(TextFile text, Path folder, Registry registry, boolean allRows) {
        Declaration declaration = new Declaration(YamlNode.parse(text));
        TaskType type = declaration.type().as(registry::task);
        List<Declaration.Variant> variants = declaration.expand(type.settings(), declaration.given(type.settings()));
        if (variants.size() > 1) {
            throw declaration.node().error("one task is needed here. Give each setting one value.");
        }
        return variants.get(0).blame(() -> {
            Settings given = Settings.of(type.settings(), variants.get(0).values(), folder);
            Map<String, String> values = new HashMap<>(variants.get(0).values());
            if (allRows
                    && type.settings().contains(TaskSettings.HOLDOUT)
                    && given.wasGiven(TaskSettings.DATA.name())
                    && !given.wasGiven(TaskSettings.HOLDOUT.name())) {
                values.put(TaskSettings.HOLDOUT.name(), "0");
            }
            Settings settings = Settings.of(type.settings(), values, folder);
            return new BuiltTask(Scoring.of(type, settings), new Configuration(type.name(), settings.asText()), folder);
        });
    }

    private Suite read() {
        var context =
                new ExperimentReader.Context(suite, source.folder(), overrides, registry, codeVersion, heapMegabytes);
        Set<String> properties = new TreeSet<>();
        for (YamlNode node : suite.need("experiments").someItems()) {
            ExperimentReader reader = new ExperimentReader(context, node);
            reader.dataProperty().ifPresent(properties::add);
            if (reader.dataProperty().map(overrides.data()::containsKey).orElse(true)) {
                reader.read(read -> add(node, read));
            }
        }
        List<String> notes = filesLeftOut(properties);
        if (overrides.alignment() != null
                && experiments.values().stream()
                        .noneMatch(experiment -> overrides
                                .alignment()
                                .equals(experiment.task().settings().get("data")))) {
            throw new InputException(
                    "-Dpgfn.alignment has no effect, since no phylo task of this suite simulates its alignment. Remove it.");
        }
        double longest = experiments.values().stream()
                .map(Experiment::budget)
                .filter(Budget::timed)
                .mapToDouble(Budget::amount)
                .max()
                .orElse(0);
        double timeout =
                suite.find("timeout").map(node -> node.as(SuiteReader::timeout)).orElse(Math.max(600, 2 * longest));
        return new Suite(
                new Plan(Plan.VERSION, source.name(), List.copyOf(experiments.values())),
                source.folder(),
                notes,
                heapMegabytes,
                timeout,
                run -> requireNonNull(costs.get(List.of(run.task(), run.training())))
                        .seconds(run.budget(), run.warmUpSeconds()));
    }

    /** Says which files would bring in more experiments, and refuses a file that none asks for. */
    private List<String> filesLeftOut(Set<String> properties) {
        for (String given : overrides.data().keySet()) {
            if (!properties.contains(given)) {
                throw new InputException("-D" + Overrides.DATA + given
                        + " has no effect, since no experiment of this suite has that 'dataProperty'. "
                        + (properties.isEmpty() ? "Remove it." : "Use one of " + String.join(", ", properties) + "."));
            }
        }
        String missing = properties.stream()
                .filter(name -> !overrides.data().containsKey(name))
                .map(name -> "-D" + Overrides.DATA + name + "=<file>")
                .collect(Collectors.joining(" "));
        if (experiments.isEmpty()) {
            throw new InputException("Every experiment of this suite needs a data file. Add " + missing + ".");
        }
        return missing.isEmpty()
                ? List.of()
                : List.of("Experiments whose data files are not named are left out. To race them too, add " + missing
                        + ".");
    }

    private void add(YamlNode node, ExperimentReader.Read read) {
        Experiment experiment = read.experiment();
        if (experiments.put(experiment.name(), experiment) != null) {
            throw node.error(
                    "two experiments are named " + Names.quote(experiment.name()) + ". Give each its own 'name'.");
        }
        runs += (long) experiment.methods().size() * experiment.seeds().size()
                + Optional.ofNullable(experiment.tuning()).map(Tuning::runCount).orElse(0L);
        if (runs > MAX_RUNS) {
            throw node.error("the suite has over " + MAX_RUNS + " runs, which is the limit. Split it.");
        }
        Stream.concat(
                        Stream.of(experiment.task()),
                        Stream.ofNullable(experiment.instances())
                                .flatMap(all -> all.values().stream())
                                .map(Experiment.Instance::task))
                .forEach(task -> read.costs().forEach((method, cost) -> costs.put(List.of(task, method), cost)));
    }

    static String name(YamlNode node) {
        String name = node.text();
        if (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw node.error("a name must be one line of at most " + LONGEST_NAME + " characters. Shorten it.");
        }
        return name;
    }

    private static double timeout(String text) {
        double seconds = Budget.seconds(text, "90s or 20min");
        if (seconds < 2) {
            throw new InputException("a timeout under 2 s would end healthy runs. Raise it.");
        }
        return seconds;
    }

    public static int megabytes(String text) {
        Matcher match = HEAP.matcher(text);
        int megabytes = match.matches()
                ? Integer.parseInt(match.group(1)) * (match.group(2).equalsIgnoreCase("g") ? 1024 : 1)
                : 0;
        if (megabytes < 64) {
            throw new InputException(
                    "'heap' must be a size of 64m or more, such as 512m or 4g, not " + Names.quote(text) + ".");
        }
        return megabytes;
    }
}
