package dev.pgfn.benchmarks.internal.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.result.TuningResults;
import dev.pgfn.benchmarks.internal.result.TuningRounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TuningTest {
    private static final String SUITE = """
        budget: 150 steps
        seeds: 2
        warmUp: 0s
        instancePerSeed: true
        tuning: {seeds: 1}
        defaults: {width: 8, optimizer: adam}
        experiments:
          - task: {type: sets, size: 2, universe: 5}
            methods: [{type: tb-variance, rate: [1e-6, 1e-2, 30]}, {type: tb, rate: [1e-7, 1e-2]}]
        """;

    @TempDir
    Path folder;

    private TestRace race(String suite) throws IOException {
        return new TestRace(Files.writeString(folder.resolve("suite.yaml"), suite), folder.resolve("results"));
    }

    @Test
    void onlyTheBestCombinationRacesOnOtherSeedsAndTheWorkResumes() throws Exception {
        TestRace race = race(SUITE);
        Experiment experiment = race.campaign().experiments().get(0);
        assertThat(experiment.methods())
                .extracting(method ->
                        method.name() + " " + method.training().settings().get("rate"))
                .containsExactly("tb-variance 0.01", "tb 0.01");
        assertThat(experiment.runs())
                .hasSize(4)
                .allMatch(run -> race.store.find(run, file -> {}).orElseThrow().done());
        assertThat(race.lines)
                .filteredOn(line -> line.contains("at the edge"))
                .singleElement()
                .asString()
                .contains("'rate' for tb is 0.01");
        assertThat(race.lines).anyMatch(line -> line.contains("not tuned equally"));

        List<RunSpec> trials = TuningResults.load(experiment, race.store).orElseThrow().methods().stream()
                .flatMap(TuningRounds::runs)
                .toList();
        assertThat(trials).hasSize(5).allMatch(run -> run.seed() > 2);
        assertThat(Stream.concat(trials.stream(), experiment.runs().stream())
                        .map(RunSpec::dataDigest)
                        .distinct())
                .as("an instance for each seed")
                .hasSize(3);
        Files.delete(race.store.fileOf(trials.get(0)));
        assertThat(dryRun(race(SUITE)))
                .as("the lost run, and the race of the method whose choice it leaves open")
                .extracting(
                        run -> run.spec().seed() + " " + run.spec().training().type())
                .containsExactly(trials.get(0).seed() + " tb-variance", "1 tb-variance", "2 tb-variance");
        TestRace again = race(SUITE);
        assertThat(again.campaign().experiments()).containsExactly(experiment);
        assertThat(again.lines).filteredOn(line -> line.startsWith("[")).hasSize(1);

        for (String only : List.of("sets", "other")) {
            TestRace part = race(SUITE + "  - {name: other, task: {type: sets, size: 2, universe: 4}, methods: [tb]}");
            part.only = only;
            dryRun(part);
            assertThat(part.lines)
                    .as("the choices of the experiment that was asked for")
                    .filteredOn(line -> line.contains("tuning chose"))
                    .hasSize(only.equals("sets") ? 2 : 0);
        }
    }

    @Test
    void aValueThatEndsItsSettingsRangeIsNotAtTheEdge() throws Exception {
        String lists = "rate: [1e-3, 1e-2], decay: [0.5, 1], batch: [2, 4], width: [4, 8]";
        TestRace race = race(SUITE.replace("rate: [1e-6, 1e-2, 30]", lists));
        Tuning.Search search =
                race.suite.plan().experiments().get(0).tuning().methods().get(0);
        List<Experiment.Entrant> candidates = search.candidates();

        assertThat(search.atTheEdge(candidates.get(0).training())).containsExactlyInAnyOrder("rate", "decay", "width");
        assertThat(search.atTheEdge(candidates.get(15).training())).containsExactlyInAnyOrder("rate", "batch", "width");
    }

    @Test
    void roundsGiveEveryMethodTheSameBudgetAndEndWithTheBestTwoAtTheFullOne() throws Exception {
        String suite = SUITE.replace("{seeds: 1}", "{seeds: 1, rounds: 3}")
                .replace("seeds: 2", "seeds: 1")
                .replace("150", "120")
                .replace("true", "false")
                .replace("[1e-6, 1e-2, 30]", "[1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 3e-3, 1e-2, 30]");
        List<Pending> planned = dryRun(race(suite));
        TestRace race = race(suite);
        Experiment experiment = race.campaign().experiments().get(0);
        List<TuningRounds> methods =
                TuningResults.load(experiment, race.store).orElseThrow().methods();
        List<Experiment> rounds = methods.get(0).rounds();

        assertThat(rounds)
                .extracting(round -> round.methods().size() + " of " + round.budget() + " on " + round.seeds())
                .containsExactly(
                        "8 of 30 steps on [100001]", "4 of 60 steps on [100002]", "2 of 120 steps on [100003]");
        assertThat(methods)
                .extracting(method -> method.results().values().stream()
                        .mapToLong(run -> run.last().orElseThrow().step())
                        .sum())
                .containsExactly(720L, 720L);
        assertThat(rounds.get(2).methods())
                .extracting(method -> method.training().settings().get("rate"))
                .containsExactly("0.003", "0.01");
        assertThat(experiment.methods().get(0).training())
                .isEqualTo(Collections.min(
                                rounds.get(2).runs(),
                                Comparator.comparing(run -> methods.get(0)
                                        .results()
                                        .get(run)
                                        .finalScore(experiment.tuning().metric())
                                        .orElseThrow()))
                        .training());
        assertThat(experiment.methods().get(1).training().settings()).containsEntry("rate", "0.01");
        assertThat(methods).extracting(TuningRounds::atTheEdge).containsExactly(List.of(), List.of("rate"));
        assertThat(race.lines)
                .noneMatch(line -> line.contains("not tuned"))
                .filteredOn(line -> line.startsWith("["))
                .hasSameSizeAs(planned);
        assertThat(dryRun(race(suite))).isEmpty();
    }

    @Test
    void aWorkerServesOnlyCandidatesOfOneMethodThatDifferInNumbers() throws Exception {
        List<Pending> runs = dryRun(race("""
            seeds: 1
            tuning: {seeds: 1}
            defaults: {rate: [1e-3, 1e-2]}
            experiments: [{task: {type: sets, size: 2}, methods: [{type: tb, optimizer: [adam, muon]}, {type: tb, name: twin}]}]
            """));
        assertThat(runs)
                .hasSize(8)
                .extracting(run -> runs.stream().filter(run::sharesWorkerWith).count())
                .containsExactly(2L, 2L, 2L, 2L, 2L, 2L, 1L, 1L);
    }

    private static List<Pending> dryRun(TestRace race) throws InterruptedException {
        List<Pending> planned = new ArrayList<>();
        race.campaign(planned::addAll, true);
        return planned;
    }

    @Test
    void aDryRunListsAndCostsTheRaceAsWellAsTheTuning() throws Exception {
        TestRace race = race("""
            budget: 1h
            seeds: 3
            tuning: {seeds: 1, budget: 1s}
            experiments:
              - {name: tuned, task: {type: sets, size: 2}, methods: [{type: tb, rate: [1e-3, 1e-2]}, mcmc]}
            """);
        assertThat(dryRun(race)).hasSize(2 + 6);
        // Six runs of an hour, two at a time.
        assertThat(String.join("\n", race.lines))
                .contains(
                        "8 runs, 0 already stored",
                        "tuned (tuning): tb rate=",
                        "tuned: tb, mcmc; 3 seeds of ",
                        "8 to run, expected to take about 3 h 0 min");
        assertThat(race.store.folder()).doesNotExist();
    }

    @Test
    void aMethodThatIsStillToBeTunedCostsWhatItsSlowestCandidateWould() throws Exception {
        String suite =
                "{budget: 1000 steps, seeds: 1, %s experiments: [{task: {type: sets, size: 8}, methods: [{type: tb, width: %s}]}]}";
        List<Pending> tuned = dryRun(race(suite.formatted("tuning: {seeds: 1},", "[8, 512, 64]")));
        assertThat(tuned.get(3).expectedSeconds())
                .isEqualTo(dryRun(race(suite.formatted("", "512"))).get(0).expectedSeconds())
                .isGreaterThan(dryRun(race(suite.formatted("", "8"))).get(0).expectedSeconds());
    }

    @Test
    void tuningOnASeedOfTheRaceIsRefused() {
        assertThatThrownBy(() -> race(SUITE.replace("{seeds: 1}", "{seeds: [2, 9]}")))
                .hasMessageContaining("line 5: seed 2 is used both");
        assertThatThrownBy(() -> race(SUITE.replace("{seeds: 1}", "{seeds: [8, 9], rounds: 3}")))
                .hasMessageContaining("line 5: each of the 3 rounds needs");
    }

    @Test
    void aChainThatCannotMoveAndATaskWithOneInstanceGetWarnings() throws IOException {
        TestRace race = race("""
            instancePerSeed: true
            methods: [{type: mcmc, block: [1, 2, 3]}, tb]
            experiments: [{task: {type: phylo, taxa: 5}}, {task: {type: ising, rows: 2}}]
            """);
        Progress.announce(race, race.suite.plan(), race.suite.plan().runs(), List.of(), 1);
        assertThat(race.lines)
                .filteredOn(line -> line.contains("cannot move"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("of mcmc block=1 cannot"),
                        line -> assertThat(line).contains("of mcmc block=2 cannot"));
        assertThat(race.lines)
                .filteredOn(line -> line.contains("share its one instance"))
                .hasSize(1);
    }
}
