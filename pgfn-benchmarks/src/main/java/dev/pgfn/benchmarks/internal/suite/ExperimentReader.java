package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.metric.GeneralMetrics;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.result.Budget;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.benchmarks.internal.result.ReferenceSpec;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.task.TaskSettings;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.TaskType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one item of a suite's experiments, which a list among its task's values makes several. */
final class ExperimentReader {
    /** The keys that an experiment may have, or take from the top of the suite. */
    static final List<String> SHARED_KEYS = List.of(
            "budget", "seeds", "methods", "defaults", "reference", "referenceLimit", "tuning", "instancePerSeed");

    private static final List<String> OWN_KEYS =
            List.of("name", "task", "metric", "samplingMetric", "target", "knownBest", "figures", "dataProperty");
    private static final Setting<Integer> SEED_COUNT = Setting.integer("seeds", 1, 10_000, "");
    private static final Setting<Integer> SEED = Setting.integer("seeds", 0, Integer.MAX_VALUE, "");
    private static final Setting<Integer> ROUNDS = Setting.integer("rounds", 1, 10, "");
    private static final int BEFORE_TUNING_SEEDS = 100_000;

    /** What all experiments of a suite are read with. */
    record Context(
            YamlNode.Fields suite,
            Path folder,
            Overrides overrides,
            Registry registry,
            CodeVersion code,
            int heapMegabytes) {}

    /** An experiment, and what each of its methods and candidates is expected to cost. */
    record Read(Experiment experiment, Map<Configuration, RunCost> costs) {}

    private final Context context;
    private final YamlNode.Fields fields;
    private final Budget budget;
    private final List<Integer> seeds;

    ExperimentReader(Context context, YamlNode node) {
        this.context = context;
        fields = node.fields(
                Stream.concat(OWN_KEYS.stream(), SHARED_KEYS.stream()).toList());
        budget = Overrides.node("budget", context.overrides().budget())
                .or(() -> inherited("budget"))
                .map(given -> given.as(Budget::parse))
                .orElse(new Budget(30, Budget.Unit.SECONDS));
        String typed = context.overrides().seeds();
        seeds = seeds(
                Overrides.node("seeds", typed != null && typed.matches("[^\\[]*,.*") ? "[" + typed + "]" : typed)
                        .or(() -> inherited("seeds")),
                3,
                0,
                1);
    }

    /** What follows -Dpgfn.data. in the property that names the task's file, if one does. */
    Optional<String> dataProperty() {
        return fields.find("dataProperty").map(node -> SuiteReader.name(node).toLowerCase(Locale.ROOT));
    }

    /** Hands on each as it is read, so that a limit can stop a long list early. */
    void read(Consumer<Read> sink) {
        Declaration declaration = new Declaration(fields.need("task"));
        TaskType type = declaration.type().as(context.registry()::task);
        Map<String, YamlNode> given = context.overrides().withAlignment(type, declaration.given(type.settings()));
        dataProperty().ifPresent(name -> {
            if (!type.settings().contains(TaskSettings.DATA) || given.containsKey(TaskSettings.DATA.name())) {
                throw fields.need("dataProperty")
                        .error("'dataProperty' stands for a task's 'data', which this task "
                                + (given.containsKey(TaskSettings.DATA.name()) ? "has already." : "does not take.")
                                + " Remove it.");
            }
            Overrides.node(
                            "data." + name,
                            Json.write(Objects.requireNonNull(
                                    context.overrides().data().get(name))))
                    .ifPresent(file -> given.put(TaskSettings.DATA.name(), file));
        });
        declaration.expand(type.settings(), given).forEach(variant -> sink.accept(read(type, variant)));
    }

    private Read read(TaskType type, Declaration.Variant variant) {
        Settings settings = variant.blame(() -> Settings.of(type.settings(), variant.values(), context.folder()));
        Scoring scoring = variant.blame(() -> Scoring.of(type, settings)).under(budget);
        boolean costly = scoring.task().hasCostlyReward();
        String engine = context.overrides().engine();
        List<EntrantReader.Listed> listed = new EntrantReader(
                        context.registry(),
                        context.folder(),
                        context.heapMegabytes(),
                        context.code(),
                        Stream.of(
                                        Overrides.node("engine", engine == null ? null : "engine: " + engine),
                                        fields.find("defaults"),
                                        context.suite().find("defaults"))
                                .flatMap(Optional::stream)
                                .toList())
                .read(inherited("methods").orElseGet(() -> fields.need("methods")), scoring.task(), budget);
        Map<Configuration, RunCost> costs = new LinkedHashMap<>();
        listed.forEach(method -> method.combinations().forEach((entrant, cost) -> costs.put(entrant.training(), cost)));
        Experiment.Judging judging = judging(scoring, listed);
        Optional<Tuning> tuning = inherited("tuning").map(node -> tuning(node, listed, judging));
        List<String> warnings = new ArrayList<>(PlanWarnings.of(listed, judging, tuning));
        if (costly
                && (budget.timed() || tuning.filter(own -> own.budget().timed()).isPresent())) {
            throw fields.need("task")
                    .error(
                            "a costly reward cannot race under a budget of time, since kept answers come at once and would favour the runs that come later. Give a budget such as \"5000 calls\".");
        }
        if (costly && !budget.ofCalls()) {
            warnings.add(
                    "A budget of steps puts no limit on the calls of this costly reward. A budget such as \"5000 calls\" does.");
        }
        Map<Integer, Experiment.Instance> instances = instances(
                type,
                variant,
                settings,
                Stream.concat(seeds.stream(), tuning.stream().flatMap(own -> own.seeds().stream())),
                warnings);
        return new Read(
                new Experiment(
                        fields.find("name").map(SuiteReader::name).orElse(type.name()) + variant.suffix(),
                        new Configuration(type.name(), settings.asText()),
                        scoring.facts(),
                        budget,
                        costly
                                ? 0
                                : context.suite()
                                        .find("warmUp")
                                        .map(node -> node.as(
                                                text -> text.equals("0") ? 0 : Budget.seconds(text, "1s or 500ms")))
                                        .orElse(budget.ofCalls() ? 0.0 : 1.0),
                        seeds,
                        entrants(listed, tuning.isPresent()),
                        judging,
                        context.code().ofTask(type, context.registry()),
                        costly ? null : reference(),
                        instances.isEmpty() ? null : instances,
                        tuning.filter(own -> !own.methods().isEmpty()).orElse(null),
                        warnings.isEmpty() ? null : warnings),
                costs);
    }

    private static List<Experiment.Entrant> entrants(List<EntrantReader.Listed> listed, boolean tuned) {
        Map<String, Experiment.Entrant> byName = new LinkedHashMap<>();
        for (EntrantReader.Listed method : listed) {
            Tuning.Search search = search(method);
            for (Experiment.Entrant entrant :
                    tuned ? List.of(search.racing(search.candidates().get(0))) : search.candidates()) {
                if (byName.put(entrant.name(), entrant) != null) {
                    throw method.node()
                            .error("two methods are named " + Names.quote(entrant.name())
                                    + ". Give each its own 'name'.");
                }
            }
        }
        return List.copyOf(byName.values());
    }

    private static Tuning.Search search(EntrantReader.Listed method) {
        return new Tuning.Search(
                method.stem(),
                method.varied(),
                List.copyOf(method.combinations().keySet()),
                null,
                method.limits().isEmpty() ? null : method.limits());
    }

    private Tuning tuning(YamlNode node, List<EntrantReader.Listed> listed, Experiment.Judging judging) {
        if (!node.isMap()) {
            throw node.error(
                    "'tuning' takes a map of 'seeds', 'budget', 'rounds' and 'metric'. Write it like {seeds: 2}.");
        }
        YamlNode.Fields own = node.fields(List.of("seeds", "budget", "rounds", "metric"));
        int rounds = own.find("rounds").map(given -> given.as(ROUNDS::parse)).orElse(1);
        List<Integer> tuningSeeds = seeds(own.find("seeds"), 2, BEFORE_TUNING_SEEDS, rounds);
        if (tuningSeeds.size() % rounds != 0) {
            throw own.need("seeds")
                    .error("each of the " + rounds + " rounds needs as many seeds of its own, but the list has "
                            + tuningSeeds.size() + ". Give a multiple of " + rounds + ", or a count.");
        }
        tuningSeeds.stream().filter(seeds::contains).findFirst().ifPresent(shared -> {
            throw node.error(
                    "seed " + shared
                            + " is used both for tuning and for the race, which would flatter the choice. Give 'tuning' other seeds.");
        });
        return new Tuning(
                tuningSeeds,
                own.find("budget")
                        .filter(given -> context.overrides().budget() == null)
                        .map(given -> given.as(Budget::parse))
                        .orElse(budget),
                own.find("metric")
                        .map(given -> given.as(text -> Names.resolve(
                                "metric for this task:",
                                text,
                                judging.metrics().stream().map(MetricInfo::name).toList())))
                        .orElse(
                                budget.ofCalls() || judging.samplingMetric() == null
                                        ? judging.metrics().get(0).name()
                                        : judging.samplingMetric()),
                listed.stream()
                        .map(ExperimentReader::search)
                        .filter(search -> search.candidates().size() > 1)
                        .toList(),
                rounds == 1 ? null : rounds);
    }

    /** Each run's seed is added to the task's own. */
    private Map<Integer, Experiment.Instance> instances(
            TaskType type,
            Declaration.Variant variant,
            Settings settings,
            Stream<Integer> allSeeds,
            List<String> warnings) {
        Map<Integer, Experiment.Instance> instances = new TreeMap<>();
        if (!inherited("instancePerSeed")
                .map(node -> node.as(Setting.flag("instancePerSeed", "")::parse))
                .orElse(false)) {
            return instances;
        }
        String seedName = TaskSettings.SEED.name();
        boolean readsFile = type.settings().stream()
                .anyMatch(setting -> setting.isFile() && settings.file(setting).isPresent());
        if (readsFile
                || type.settings().stream().noneMatch(setting -> setting.name().equals(seedName))) {
            warnings.add("The task is not simulated from a 'seed', so all seeds share its one instance.");
            return instances;
        }
        int first = variant.blame(() -> settings.find(TaskSettings.SEED).orElse(0));
        allSeeds.forEach(seed -> {
            Map<String, String> values = new HashMap<>(variant.values());
            values.put(seedName, Integer.toString((first + seed) & Integer.MAX_VALUE));
            Settings own = variant.blame(() -> Settings.of(type.settings(), values, context.folder()));
            instances.put(
                    seed,
                    new Experiment.Instance(
                            new Configuration(type.name(), own.asText()),
                            variant.blame(() -> Scoring.of(type, own)).facts().digest()));
        });
        return instances;
    }

    private Optional<YamlNode> inherited(String key) {
        return fields.find(key).or(() -> context.suite().find(key));
    }

    /** A count n means n seeds for each round, after the given one; a list names them. */
    private static List<Integer> seeds(Optional<YamlNode> given, int usualCount, int before, int rounds) {
        if (given.isPresent() && given.get().isList()) {
            return given.get().someItems().stream()
                    .map(node -> node.as(SEED::parse))
                    .distinct()
                    .toList();
        }
        return IntStream.rangeClosed(
                        before + 1,
                        before
                                + rounds
                                        * given.map(node -> node.as(SEED_COUNT::parse))
                                                .orElse(usualCount))
                .boxed()
                .toList();
    }

    private ReferenceSpec.Effort reference() {
        ReferenceSpec.Effort usual = ReferenceSpec.Effort.DEFAULT;
        return new ReferenceSpec.Effort(
                inherited("reference")
                        .map(node -> node.as(Setting.choice("reference", ReferenceSpec.Effort.WAYS, "")::parse))
                        .orElse(usual.way()),
                inherited("referenceLimit")
                        .map(node -> node.as(text -> Budget.seconds(text, "40s or 10min")))
                        .orElse(usual.limitSeconds()));
    }

    private Experiment.Judging judging(Scoring scoring, List<EntrantReader.Listed> methods) {
        List<MetricInfo> metrics = new ArrayList<>(
                scoring.metrics().stream().map(GeneralMetrics::describe).toList());
        List<String> names = metrics.stream().map(MetricInfo::name).toList();
        fields.find("metric")
                .map(node -> node.as(text -> Names.resolve("metric for this task:", text, names)))
                .ifPresent(name -> metrics.add(0, metrics.remove(names.indexOf(name))));
        List<String> sampling = scoring.only(Metric.Kind.SAMPLING).metrics().stream()
                .map(Metric::name)
                .toList();
        List<MetricInfo> rankings = MetricInfo.byPreference(metrics);
        String usual = rankings.stream()
                .filter(metric -> methods.stream().allMatch(method -> method.canBeScoredBy(metric)))
                .findFirst()
                .or(() -> rankings.stream().findFirst())
                .map(MetricInfo::name)
                .orElse(null);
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
}
