package dev.pgfn.plugin.internal.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A claim, and how it is judged.
 *
 * @param open the choices that could change its verdict
 * @param rivals the methods that the Particle GFlowNet is compared with
 * @param sizesNeeded how many experiments must be testable
 * @param testable whether an experiment can say anything of it
 * @param tests its parts, from the testable experiments in order of size
 */
record ClaimRule(
        String figure,
        String quote,
        List<Reading.Choice> open,
        List<String> rivals,
        int sizesNeeded,
        BiPredicate<PooledExperiment, Measures> testable,
        BiFunction<List<PooledExperiment>, Measures, List<Test>> tests) {
    private static final double SHORTEST_BUDGET_SECONDS = 10;
    private static final double[] LAST_THIRD = {1, 0.9, 0.8, 0.7};

    /** An effect, and where it must lie. */
    record Test(Effect effect, Effect.Rule rule) {}

    Claim judge(List<PooledExperiment> experiments, List<String> beside) {
        String obstacle = obstacle(experiments);
        if (!obstacle.isEmpty()) {
            return new Claim(figure, quote, Verdict.INCONCLUSIVE, "", List.of(), beside, obstacle);
        }
        Map<Reading, Verdict> verdicts = new LinkedHashMap<>();
        List<Claim.Part> parts = new ArrayList<>();
        List<String> caveats = new ArrayList<>();
        List<Reading> readings = Reading.all(open).stream()
                .filter(reading -> !slidesToNoEffect(experiments, reading))
                .toList();
        List<Reading> missing = readings.stream()
                .filter(reading -> !wasRun(experiments, reading))
                .toList();
        readings.stream()
                .filter(reading -> !missing.contains(reading))
                .forEach(reading -> verdicts.put(reading, judge(experiments, reading, parts, caveats)));
        if (!missing.isEmpty()) {
            caveats.add(
                    "It also needs three finished seeds of each method, with the paper's settings on one engine, and with "
                            + missing.stream().map(Reading::toString).collect(Collectors.joining("; with ")) + ".");
        }
        if (missing.isEmpty()
                && open.contains(Reading.Choice.SLIDING)
                && readings.stream().allMatch(reading -> reading.equals(reading.withoutSliding()))) {
            caveats.add("Every check of R-hat redrew the particles, so a window that slides would give the same runs.");
        }
        List<String> unpaired = unpairedSeeds(experiments, verdicts.keySet());
        if (!unpaired.isEmpty()) {
            caveats.add("Runs on different machines or engines are never paired, so some parts leave out the seed"
                    + (unpaired.size() > 1 ? "s " : " ") + String.join(", ", unpaired) + ".");
        }
        String dependsOn = dependsOn(verdicts);
        List<Verdict> told = verdicts.values().stream()
                .filter(verdict -> verdict != Verdict.NOT_TESTABLE)
                .toList();
        Verdict verdict = !dependsOn.isEmpty()
                ? Verdict.DEPENDS
                : !missing.isEmpty()
                        ? Verdict.INCONCLUSIVE
                        : told.isEmpty() ? Verdict.NOT_TESTABLE : Verdict.common(told);
        return new Claim(figure, quote, verdict, dependsOn, parts, beside, String.join(" ", caveats));
    }

    private String obstacle(List<PooledExperiment> experiments) {
        if (experiments.size() < sizesNeeded) {
            return experiments.isEmpty()
                    ? "Its experiments were not run."
                    : "It needs " + sizesNeeded + " experiments, and " + experiments.size() + " ran.";
        }
        return experiments.stream()
                        .map(experiment -> experiment.first().experiment().budget())
                        .allMatch(budget -> budget.timed() && budget.amount() >= SHORTEST_BUDGET_SECONDS)
                ? ""
                : "It needs time budgets of 10 s or more.";
    }

    private Stream<String> methods() {
        return Stream.concat(Stream.of(Reading.OURS), rivals.stream());
    }

    private static boolean slidesToNoEffect(List<PooledExperiment> experiments, Reading reading) {
        Reading emptied = reading.withoutSliding();
        return !reading.equals(emptied)
                && experiments.stream()
                        .allMatch(experiment -> experiment
                                .entrant(reading, Reading.OURS)
                                .equals(experiment.entrant(emptied, Reading.OURS)));
    }

    private boolean wasRun(List<PooledExperiment> experiments, Reading reading) {
        return experiments.stream()
                .allMatch(experiment -> methods()
                        .allMatch(method -> experiment
                                .entrant(reading, method)
                                .filter(entrant -> experiment.runs(entrant).size() >= Effect.FEWEST_SEEDS)
                                .isPresent()));
    }

    /** The seeds whose runs under one of these readings were not all on one platform. */
    private List<String> unpairedSeeds(List<PooledExperiment> experiments, Set<Reading> readings) {
        Set<Integer> seeds = new TreeSet<>();
        for (Reading reading : readings) {
            Set<Trial> trials = new HashSet<>();
            for (PooledExperiment experiment : experiments) {
                methods()
                        .forEach(method -> trials.addAll(experiment
                                .runs(experiment.entrant(reading, method).orElseThrow())
                                .keySet()));
            }
            Set<Integer> seen = new HashSet<>();
            for (Trial trial : trials) {
                if (!seen.add(trial.seed())) {
                    seeds.add(trial.seed());
                }
            }
        }
        return seeds.stream().map(String::valueOf).toList();
    }

    /** Adds the reading's parts and caveats to the lists. */
    private Verdict judge(
            List<PooledExperiment> experiments, Reading reading, List<Claim.Part> parts, List<String> caveats) {
        Map<Boolean, List<PooledExperiment>> split = experiments.stream()
                .collect(Collectors.partitioningBy(experiment -> testable.test(experiment, new Measures(reading, 1))));
        List<PooledExperiment> telling = requireNonNull(split.get(true));
        if (telling.size() < experiments.size()) {
            caveats.add("With " + reading + ", it is not testable on "
                    + requireNonNull(split.get(false)).stream()
                            .map(experiment -> experiment.first().experiment().name())
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (telling.size() < sizesNeeded) {
            return Verdict.NOT_TESTABLE;
        }
        List<List<Test>> byShare = Arrays.stream(LAST_THIRD)
                .mapToObj(share -> tests.apply(telling, new Measures(reading, share)))
                .toList();
        List<Verdict> own = new ArrayList<>();
        for (int i = 0; i < byShare.get(0).size(); i++) {
            int index = i;
            List<Verdict> overTime = byShare.stream()
                    .map(all -> all.get(index))
                    .map(test -> test.effect().verdict(test.rule()))
                    .toList();
            Verdict verdict = Verdict.common(overTime);
            own.add(verdict);
            parts.add(new Claim.Part(
                    "With " + reading + ", " + byShare.get(0).get(i).effect()
                            + (verdict == overTime.get(0)
                                    ? "."
                                    : ", but its verdict does not hold over the last third of the budget."),
                    verdict));
        }
        return Verdict.ofAll(own);
    }

    /** The choices between the most alike readings that have opposite verdicts; empty if none have. */
    private static String dependsOn(Map<Reading, Verdict> verdicts) {
        Function<Verdict, Stream<Reading>> with =
                wanted -> verdicts.keySet().stream().filter(reading -> verdicts.get(reading) == wanted);
        List<List<Reading.Choice>> conflicts = with.apply(Verdict.REPRODUCED)
                .flatMap(holds -> with.apply(Verdict.NOT_REPRODUCED).map(holds::differences))
                .toList();
        int fewest = conflicts.stream().mapToInt(List::size).min().orElse(0);
        return conflicts.stream()
                .filter(choices -> choices.size() == fewest)
                .flatMap(List::stream)
                .sorted()
                .map(choice -> choice.topic)
                .distinct()
                .collect(Collectors.joining(" and "));
    }
}
