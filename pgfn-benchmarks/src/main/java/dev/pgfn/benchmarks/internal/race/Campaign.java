package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.program.AnswerFolders;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.core.internal.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a suite from its plan to its results: first the tuning runs that are missing, then the race.
 *
 * @param only the experiments, figures and methods to run, if not all
 * @param shard the part of the race to run, if not all; every part does the tuning that it needs
 * @param answers what to do where the code of a costly reward has changed
 */
public record Campaign(
        Suite suite,
        ResultStore store,
        @Nullable String only,
        @Nullable String shard,
        boolean rerun,
        AnswerFolders.Change answers,
        Console console) {
    public Campaign {
        suite = new LoadedFiles(store.folder(), suite.folder()).addTo(suite);
    }

    /** Where runs are done. */
    public interface Executor {
        /** How many runs go side by side. */
        int jobs();

        /** Refuses runs that cannot be done here. */
        void check(List<Pending> runs) throws InterruptedException;

        /** Does the runs or, in a dry run or on a cluster that is not waited for, leaves them without a result. */
        void run(List<Pending> runs) throws InterruptedException;
    }

    /** Returns the plan of what was run. A dry run stores nothing. */
    public Plan run(Executor executor, boolean dryRun) throws InterruptedException {
        LoadedFiles loaded = new LoadedFiles(store.folder(), suite.folder());
        picked(suite).stream()
                .map(run -> Map.entry(run.task(), run.dataDigest()))
                .distinct()
                .flatMap(task -> loaded.answersOf(task.getKey(), task.getValue()).stream())
                .forEach(stores -> {
                    if (dryRun) {
                        stores.check(answers);
                    } else {
                        stores.choose(answers);
                    }
                });
        for (int round = 0; ; round++) {
            TuningSchedule schedule = new TuningSchedule(suite, store, picked(suite));
            if (round == schedule.roundCount()) {
                break;
            }
            Optional<Plan> stopped = tune(schedule, round, executor, dryRun);
            if (stopped.isPresent()) {
                return stopped.get();
            }
        }
        Suite tuned = tuned();
        List<RunSpec> runs = picked(tuned);
        List<Pending> missing = missing(tuned, runs, dryRun);
        announce(tuned, runs, missing, executor);
        Set<String> asked = runs.stream().map(RunSpec::experiment).collect(Collectors.toSet());
        tuned.plan().experiments().stream()
                .filter(experiment -> asked.contains(experiment.name()))
                .forEach(experiment ->
                        TuningResults.load(experiment, store).ifPresent(results -> tellChoices(experiment, results)));
        Plan plan = save(tuned, dryRun);
        executor.run(missing);
        return plan;
    }

    private List<RunSpec> picked(Suite from) {
        return Shards.pick(from.select(only), shard);
    }

    /** Does a round of the tuning, and returns the plan if the campaign cannot go on from there yet. */
    private Optional<Plan> tune(TuningSchedule schedule, int round, Executor executor, boolean dryRun)
            throws InterruptedException {
        Suite now = schedule.rounds(round, round + 1);
        List<Pending> missing = schedule.labelled(missing(now, now.plan().runs(), dryRun));
        if (missing.isEmpty()) {
            announce(now, now.plan().runs(), missing, executor);
            return Optional.empty();
        }
        Suite later = schedule.rounds(round + 1, schedule.roundCount());
        Suite provisional = tuned();
        List<Pending> laterTrials = missing(later, later.plan().runs(), true);
        List<Pending> rest =
                joined(laterTrials, raceAfter(schedule.awaiting(joined(missing, laterTrials)), provisional));
        announce(
                suite.with(joined(now.plan().experiments(), provisional.plan().experiments())),
                joined(now.plan().runs(), joined(later.plan().runs(), picked(provisional))),
                joined(missing, rest),
                executor);
        Plan plan = save(provisional, dryRun);
        executor.run(missing);
        if (dryRun) {
            console.info("The race follows the tuning. A method whose settings are still to be chosen is"
                    + " expected to take as long as its slowest candidate.");
            executor.run(rest);
            return Optional.of(plan);
        }
        if (missing.stream().anyMatch(run -> run.newResult(store).isEmpty())) {
            console.info("The race of " + Names.count(picked(suite).size(), "run")
                    + " follows once the tuning has ended. The same command goes on from there.");
            return Optional.of(plan);
        }
        return Optional.empty();
    }

    private Suite tuned() {
        return suite.with(suite.plan().experiments().stream()
                .map(experiment -> TuningResults.load(experiment, store)
                        .map(TuningResults::tuned)
                        .orElse(experiment))
                .toList());
    }

    private void tellChoices(Experiment experiment, TuningResults results) {
        results.methods()
                .forEach(method -> method.choice()
                        .ifPresent(best ->
                                console.info("In " + experiment.name() + ", tuning chose " + best.name() + ".")));
        results.warnings().forEach(console::warn);
    }

    /** The runs that will be left once the tuning has ended. Until then nobody knows what a method races with. */
    private List<Pending> raceAfter(Map<String, List<Tuning.Search>> open, Suite provisional) {
        Map<RunSpec, Pending> left = new HashMap<>();
        for (Experiment experiment : provisional.plan().experiments()) {
            for (Tuning.Search search : open.getOrDefault(experiment.name(), List.of())) {
                experiment.runs().stream()
                        .filter(run -> run.method().equals(search.name()))
                        .forEach(run -> left.put(run, slowest(run, experiment, search)));
            }
        }
        List<RunSpec> picked = picked(provisional);
        missing(
                        provisional,
                        picked.stream().filter(run -> !left.containsKey(run)).toList(),
                        true)
                .forEach(run -> left.put(run.spec(), run));
        return picked.stream().flatMap(run -> Stream.ofNullable(left.get(run))).toList();
    }

    private Pending slowest(RunSpec run, Experiment experiment, Tuning.Search search) {
        double seconds = search.candidates().stream()
                .map(candidate -> experiment.run(search.racing(candidate), run.seed()))
                .mapToDouble(suite.expectedSeconds())
                .reduce(0, Math::max);
        return new Pending(run, search.name(), List.of(), seconds, null, null);
    }

    private List<Pending> missing(Suite stage, List<RunSpec> picked, boolean dryRun) {
        List<Pending> missing = Pending.among(picked, stage, store, rerun, console);
        return missing.isEmpty()
                ? missing
                : new EarlierRuns(store, stage.plan().runs()).reuse(missing, rerun, dryRun, console);
    }

    private void announce(Suite stage, List<RunSpec> picked, List<Pending> missing, Executor executor)
            throws InterruptedException {
        executor.check(missing);
        Progress.announce(console, stage.plan(), picked, missing, executor.jobs());
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private Plan save(Suite stage, boolean dryRun) {
        Plan plan = store.plan()
                .map(earlier -> stage.plan().keeping(earlier, stage.select(only)))
                .orElse(stage.plan());
        if (!dryRun) {
            store.save(plan);
        }
        return plan;
    }
}
