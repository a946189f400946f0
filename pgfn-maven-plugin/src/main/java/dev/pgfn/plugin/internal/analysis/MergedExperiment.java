package dev.pgfn.plugin.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Machine;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.ReferenceSpec;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One experiment's planned runs and stored results, from any number of folders. */
final class MergedExperiment {
    private final String title;
    private final String suite;
    private final Experiment experiment;
    private final Map<String, Experiment.Entrant> entrants = new LinkedHashMap<>();
    private final Set<RunSpec> planned = new LinkedHashSet<>();
    private final Map<RunSpec, RunResult> results = new HashMap<>();

    private final Map<ReferenceSpec, Reference> references = new LinkedHashMap<>();

    private final Set<String> warnings = new LinkedHashSet<>();
    private Optional<TuningResults> tuning = Optional.empty();

    MergedExperiment(String title, String suite, Experiment experiment) {
        this.title = title;
        this.suite = suite;
        this.experiment = experiment;
    }

    /** Whether another is the same race, with no run that repeats one of these with a result of its own. */
    boolean accepts(Experiment other, ResultStore store) {
        Experiment.Entrant probe = other.methods().get(0);
        return experiment.run(probe, -1).equals(other.run(probe, -1))
                && (experiment.instances() == null) == (other.instances() == null)
                && other.methods().stream()
                        .allMatch(method ->
                                entrants.getOrDefault(method.name(), method).equals(method))
                && other.runs().stream()
                        .noneMatch(run -> results.containsKey(run)
                                && results.get(run).status().isSettled()
                                && store.find(run, damaged -> {})
                                        .filter(repeat ->
                                                repeat.status().isSettled() && !repeat.equals(results.get(run)))
                                        .isPresent());
    }

    void add(Experiment part, ResultStore store, Consumer<Path> onDamage) {
        TuningResults.load(part, store)
                .filter(found -> tuning.map(known -> known.storedCount() < found.storedCount())
                        .orElse(true))
                .ifPresent(found -> tuning = Optional.of(found));
        part.methods().forEach(method -> entrants.putIfAbsent(method.name(), method));
        part.runs().stream()
                .flatMap(run -> run.referenceSpec().stream())
                .distinct()
                .flatMap(spec -> store.find(spec).stream())
                .forEach(found -> references.merge(found.spec(), found, this::oneOf));
        for (RunSpec run : part.runs()) {
            planned.add(run);
            store.find(run, onDamage)
                    .ifPresent(result -> results.merge(
                            run, result, (first, second) -> first.status().isSettled() ? first : second));
        }
    }

    /** Each folder works out its own reference, so estimates may differ. */
    private Reference oneOf(Reference first, Reference other) {
        if (first.answers().isEmpty() || other.answers().isEmpty()) {
            return first.answers().isEmpty() ? other : first;
        }
        if (!first.digest().equals(other.digest())) {
            warnings.add(
                    "Its folders were scored against different estimates of one reference, so their errors are not quite on one scale. In one, "
                            + first.summary() + " In another, " + other.summary()
                            + " To avoid that, let the shards share a results folder, or start each from a copy of one folder 'references'.");
        }
        return first;
    }

    /** Says so if that is why it does not merge with a namesake. */
    void noteIfTunedOtherwiseThan(MergedExperiment other) {
        if (experiment.tuning() != null
                && experiment.tuning().equals(other.experiment.tuning())
                && !experiment.methods().equals(other.experiment.methods())) {
            warnings.add(
                    "Its tuning chose other settings than that of " + other.title
                            + ", so their runs are not merged. To avoid that, let the shards share a results folder, or tune under a budget of steps.");
        }
    }

    /** One for each kind of machine. */
    List<Comparison> comparisons() {
        Map<Machine, List<RunResult>> byMachine = results.values().stream()
                .sorted(Comparator.comparingInt(result -> result.spec().seed()))
                .collect(Collectors.groupingBy(
                        result -> result.conditions().machine(),
                        () -> new TreeMap<>(Comparator.comparing(Machine::toString)),
                        Collectors.toList()));
        List<Comparison> comparisons = new ArrayList<>();
        byMachine.forEach((machine, runs) -> {
            ReferenceScores scores = ReferenceScores.of(references, runs);
            Map<String, List<RunResult>> byMethod = runs.stream()
                    .map(run -> Audit.of(run, scores))
                    .collect(Collectors.groupingBy(result -> result.spec().method()));
            List<MethodRuns> methods = entrants.values().stream()
                    .map(entrant ->
                            new MethodRuns(entrant, labelOf(entrant), byMethod.getOrDefault(entrant.name(), List.of())))
                    .filter(method -> !method.runs().isEmpty())
                    .toList();
            comparisons.add(new Comparison(
                    title + (byMachine.size() > 1 ? " (machine " + (comparisons.size() + 1) + ")" : ""),
                    suite,
                    experiment,
                    machine,
                    methods,
                    scores,
                    tuning,
                    Stream.of(
                                    experiment.eachWarning(),
                                    tuning.stream().flatMap(own -> own.warnings().stream()),
                                    warnings.stream())
                            .flatMap(part -> part)
                            .toList()));
        });
        return comparisons;
    }

    Results.Gap gap() {
        Map<String, List<Integer>> seeds = new LinkedHashMap<>();
        planned.stream()
                .filter(run -> !results.containsKey(run))
                .forEach(run -> seeds.computeIfAbsent(
                                labelOf(requireNonNull(entrants.get(run.method()))), method -> new ArrayList<>())
                        .add(run.seed()));
        return new Results.Gap(title, planned.size(), seeds);
    }

    /** Methods that share a title are told apart by their names. */
    private String labelOf(Experiment.Entrant entrant) {
        String title = Glossary.method(entrant).title();
        boolean shared = entrants.values().stream()
                .anyMatch(other ->
                        !other.equals(entrant) && Glossary.method(other).title().equals(title));
        return shared ? title + " (" + entrant.name() + ")" : title;
    }
}
