package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.Configured;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.ReferenceSpec;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.TaskType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a suite, builds each of its tasks, and finds every fault that can be found before a run starts. */
public final class SuiteReader {
    private static final List<String> SHARED_KEYS =
            List.of("budget", "seeds", "methods", "defaults", "reference", "referenceLimit");
    private static final List<String> SUITE_KEYS = keys("experiments", "warmUp", "heap", "timeout");
    private static final List<String> EXPERIMENT_KEYS =
            keys("name", "task", "metric", "samplingMetric", "target", "knownBest", "figures");
    private static final Setting<Integer> SEED_COUNT = Setting.integer("seeds", 1, 10_000, "");
    private static final Setting<Integer> SEED = Setting.integer("seeds", 0, Integer.MAX_VALUE, "");
    private static final Pattern HEAP = Pattern.compile("(\\d{1,6})\\s*([mg])b?", Pattern.CASE_INSENSITIVE);
    private static final int MAX_RUNS = 100_000;
    private static final int LONGEST_NAME = 200;

    private final SuiteSource source;
    private final Overrides overrides;
    private final Registry registry;
    private final String codeVersion;
    private final YamlNode.Fields suite;
    private final int heapMegabytes;
    private final Map<String, Experiment> experiments = new LinkedHashMap<>();
    private final Map<String, Double> expectedSeconds = new HashMap<>();

    private SuiteReader(SuiteSource source, Overrides overrides, Registry registry, String codeVersion) {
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

    public static Suite read(SuiteSource source, Overrides overrides, Registry registry, String codeVersion) {
        return new SuiteReader(source, overrides, registry, codeVersion).read();
    }

    /** Builds one task, written as in a suite. */
    public static Scoring task(TextFile text, Path folder, Registry registry) {
        Declaration declaration = new Declaration(YamlNode.parse(text));
        TaskType type = declaration.type().as(registry::task);
        List<Declaration.Variant> variants = declaration.expand(type.settings(), declaration.given(type.settings()));
        if (variants.size() > 1) {
            throw declaration.node().error("one task is needed here. Give each setting one value.");
        }
        return variants.get(0)
                .blame(() -> Scoring.of(
                        type, Settings.of(type.settings(), variants.get(0).values(), folder)));
    }

    private static List<String> keys(String... own) {
        return Stream.concat(Stream.of(own), SHARED_KEYS.stream()).toList();
    }

    private Suite read() {
        suite.need("experiments").someItems().forEach(node -> readExperiment(node.fields(EXPERIMENT_KEYS)));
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
                heapMegabytes,
                timeout,
                expectedSeconds);
    }

    private void readExperiment(YamlNode.Fields fields) {
        Budget budget = Overrides.node("budget", overrides.budget())
                .or(() -> inherited(fields, "budget"))
                .map(node -> node.as(Budget::parse))
                .orElse(new Budget(30, Budget.Unit.SECONDS));
        List<Integer> seeds = seeds(fields);
        double warmUp = suite.find("warmUp")
                .map(node -> node.as(text -> text.equals("0") ? 0 : Budget.seconds(text, "1s or 500ms")))
                .orElse(1.0);
        Declaration declaration = new Declaration(fields.need("task"));
        TaskType type = declaration.type().as(registry::task);
        var entrants = new EntrantReader(
                registry,
                heapMegabytes,
                Stream.of(
                                Overrides.node(
                                        "engine", overrides.engine() == null ? null : "engine: " + overrides.engine()),
                                fields.find("defaults"),
                                suite.find("defaults"))
                        .flatMap(Optional::stream)
                        .toList());
        for (Declaration.Variant variant : declaration.expand(
                type.settings(), overrides.withAlignment(type, declaration.given(type.settings())))) {
            String name = fields.find("name").map(SuiteReader::name).orElse(type.name()) + variant.suffix();
            Settings settings = variant.blame(() -> Settings.of(type.settings(), variant.values(), source.folder()));
            Scoring scoring = variant.blame(() -> Scoring.of(type, settings));
            Map<Experiment.Entrant, RunCost> methods =
                    entrants.read(inherited(fields, "methods").orElseGet(() -> fields.need("methods")), scoring.task());
            var experiment = new Experiment(
                    name,
                    new Configured(type.name(), settings.asText()),
                    scoring.facts(),
                    budget,
                    warmUp,
                    seeds,
                    List.copyOf(methods.keySet()),
                    judging(fields, scoring, methods.keySet()),
                    codeVersion,
                    reference(fields));
            if (experiments.put(name, experiment) != null) {
                throw fields.map()
                        .error("two experiments are named " + Names.quote(name) + ". Give each its own 'name'.");
            }
            if (expectedSeconds.size() + (long) methods.size() * seeds.size() > MAX_RUNS) {
                throw fields.map().error("the suite has over " + MAX_RUNS + " runs, which is the limit. Split it.");
            }
            methods.forEach((method, cost) -> seeds.forEach(
                    seed -> expectedSeconds.put(experiment.run(method, seed).id(), cost.seconds(budget, warmUp))));
        }
    }

    private Optional<YamlNode> inherited(YamlNode.Fields experiment, String key) {
        return experiment.find(key).or(() -> suite.find(key));
    }

    /** A count n means the seeds 1 to n; a list names them. */
    private List<Integer> seeds(YamlNode.Fields fields) {
        String typed = overrides.seeds();
        Optional<YamlNode> given = Overrides.node(
                        "seeds", typed != null && typed.matches("[^\\[]*,.*") ? "[" + typed + "]" : typed)
                .or(() -> inherited(fields, "seeds"));
        if (given.isPresent() && given.get().isList()) {
            return given.get().someItems().stream()
                    .map(node -> node.as(SEED::parse))
                    .distinct()
                    .toList();
        }
        return IntStream.rangeClosed(
                        1, given.map(node -> node.as(SEED_COUNT::parse)).orElse(3))
                .boxed()
                .toList();
    }

    private ReferenceSpec.Effort reference(YamlNode.Fields fields) {
        ReferenceSpec.Effort usual = ReferenceSpec.Effort.DEFAULT;
        return new ReferenceSpec.Effort(
                inherited(fields, "reference")
                        .map(node -> node.as(Setting.choice("reference", ReferenceSpec.Effort.WAYS, "")::parse))
                        .orElse(usual.way()),
                inherited(fields, "referenceLimit")
                        .map(node -> node.as(text -> Budget.seconds(text, "40s or 10min")))
                        .orElse(usual.limitSeconds()));
    }

    private Experiment.Judging judging(YamlNode.Fields fields, Scoring scoring, Set<Experiment.Entrant> methods) {
        List<MetricInfo> metrics =
                new ArrayList<>(scoring.metrics().stream().map(MetricInfo::of).toList());
        List<String> names = metrics.stream().map(MetricInfo::name).toList();
        fields.find("metric")
                .map(node -> node.as(text -> Names.resolve("metric for this task:", text, names)))
                .ifPresent(name -> metrics.add(0, metrics.remove(names.indexOf(name))));
        List<String> sampling = scoring.only(Metric.Kind.SAMPLING).metrics().stream()
                .map(Metric::name)
                .toList();
        // One metric must rank all the methods, and only the marginals can score one that has no policy.
        boolean allHavePolicies = methods.stream()
                .allMatch(method ->
                        registry.method(method.training().type()).footprint().networks() > 0);
        String usual = Stream.of(allHavePolicies ? MetricInfo.TV : MetricInfo.MARGINAL_L1, MetricInfo.TV, MetricInfo.KL)
                .filter(sampling::contains)
                .findFirst()
                .orElseThrow();
        Function<String, Optional<Double>> number =
                key -> fields.find(key).map(node -> node.as(Setting.finite(key, "")::parse));
        return new Experiment.Judging(
                metrics,
                number.apply("target").orElse(null),
                number.apply("knownBest").orElse(null),
                fields.find("figures")
                        .map(node ->
                                node.items().stream().map(SuiteReader::name).toList())
                        .orElse(List.of()),
                fields.find("samplingMetric")
                        .map(node -> node.as(text -> Names.resolve("sampling metric for this task:", text, sampling)))
                        .orElse(usual));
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

    private static int megabytes(String text) {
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
