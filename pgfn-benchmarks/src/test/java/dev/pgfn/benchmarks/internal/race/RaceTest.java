package dev.pgfn.benchmarks.internal.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.benchmarks.internal.result.ReferenceSpec;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.worker.Job;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With real worker JVMs. */
@Tag("slow")
class RaceTest {
    private static final String SMALL = """
            budget: 6 steps
            seeds: 1
            warmUp: 0s
            heap: 256m
            defaults: {width: 8, batch: 8}
            methods: [tb]
            experiments:
            """;

    @TempDir
    Path folder;

    private TestRace race(String suite, String results) throws IOException {
        return new TestRace(Files.writeString(folder.resolve("suite.yaml"), suite), folder.resolve(results));
    }

    @Test
    void theSameSeedAndStepsGiveIdenticalCurvesInFreshJvms() throws Exception {
        // Long enough that the kernels go from interpreted to compiled, at a different step in each JVM.
        String suite =
                "budget: 300 steps\nseeds: 1\nwarmUp: 0s\nexperiments: [{task: {type: sets, size: 12, universe: 40}, methods: [{type: pgfn, width: 80, rhatWindow: 50}, {type: tb, width: 80}]}]";
        TestRace first = race(suite, "first").optimising();
        TestRace second = race(suite, "second").optimising();
        first.run(1);
        second.run(2);
        assertThat(first.results())
                .hasSize(2)
                .allMatch(RunResult::done)
                .allMatch(result -> result.conditions().engine().contains("Vector API"));
        assertThat(first.results().get(0).rhat()).hasSize(6);
        assertThat(second.values()).isEqualTo(first.values());
        assertThat(second.results()).allMatch(result -> result.conditions().sharedBy() >= 2);
    }

    @Test
    void aResultIsReusedUntilItsSettingsOrDataChangeAndIsNeverOverwritten() throws Exception {
        String suite = SMALL + "  - {name: '../$(x) \"y\"', task: {type: sets, size: 1, data: u.csv}}";
        Files.writeString(folder.resolve("u.csv"), "element,utility\na,1\nb,2\n");
        TestRace first = race(suite, "results");
        assertThat(first.run(1)).isEqualTo(1);
        Path stored = first.store.fileOf(first.suite.plan().runs().get(0));
        String content = Files.readString(stored);
        assertThat(stored.normalize()).hasParentRaw(folder.resolve("results/runs"));

        Files.writeString(folder.resolve("u.csv"), "element;utility\r\na;1,0\r\nb;2\r\n");
        assertThat(race(suite, "results").missing()).isEmpty();
        assertThat(race(suite.replace("width: 8", "width: 9"), "results").missing())
                .hasSize(1);
        Files.writeString(folder.resolve("u.csv"), "element,utility\na,1\nb,3\n");
        assertThat(race(suite, "results").run(1)).isEqualTo(1);
        assertThat(stored).hasContent(content);
        try (Stream<Path> plans = Files.list(folder.resolve("results/plans"))) {
            assertThat(ResultStore.open(plans.findFirst().orElseThrow()).plan()).isEqualTo(first.suite.plan());
        }
    }

    @Test
    void runsWaitForAReferenceThatRanOutOfMemoryAndAreRepeatedWhenItChanges() throws Exception {
        TestRace race = race(SMALL + "  - task: {type: sets, size: 2}", "results");
        Pending run = race.missing().get(0);
        ReferenceSpec spec = run.spec().referenceSpec().orElseThrow();
        race.store.save(Reference.unfinished(spec, "Raise 'heap' in the suite."));
        race.store.save(WorkerJvm.of(TestRace.CLASSPATH, race.suite)
                .run(
                        new Job(
                                run.spec(),
                                folder.toString(),
                                folder.resolve("model").toString(),
                                race.store.folder().toString(),
                                1),
                        List.of(),
                        Map.of()));
        assertThat(race.results())
                .singleElement()
                .satisfies(result ->
                        assertThat(result.status() + " " + result.message()).contains("CRASHED", "Raise 'heap'"));
        assertThat(race.run(1)).isEqualTo(1);
        assertThat(race.results().get(0).finalScore("kl")).isPresent();
        assertThat(race.missing()).isEmpty();
        race.store.save(Reference.failure(spec, "It is another."));
        assertThat(race.missing()).hasSize(1);
    }

    @Test
    void aDamagedResultIsSetAsideAndRunAgain() throws Exception {
        TestRace race = race(SMALL + "  - task: {type: sets, size: 2}", "results");
        race.run(1);
        List<String> before = race.values();
        Path stored = race.store.fileOf(race.suite.plan().runs().get(0));
        String torn = Files.readString(stored).substring(0, 500);
        Files.writeString(stored, torn);
        assertThat(race.run(1)).isEqualTo(1);
        assertThat(race.lines).anyMatch(line -> line.contains("is damaged"));
        assertThat(race.values()).isEqualTo(before);
        try (Stream<Path> aside = Files.list(race.store.asideFolder())) {
            assertThat(aside.findFirst().orElseThrow()).hasContent(torn);
        }
        Path packed = stored.resolveSibling(stored.getFileName() + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(stored, out);
        }
        Files.delete(stored);
        assertThat(race.values()).as("a gzipped result is the same").isEqualTo(before);
        assertThat(race.store.runsOtherThan(List.of()))
                .isEqualTo(race.suite.plan().runs());
        Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 300));
        assertThat(race.missing()).as("and a torn one is damaged").hasSize(1);

        Files.writeString(stored, "{\"version\": 99}");
        assertThatThrownBy(race::missing).hasMessageContaining("format version 99");
    }

    @Test
    void aBundleGivesTheRunsThatItHoldsAndNoOthers() throws Exception {
        TestRace race =
                race(SMALL + "  - {name: pair, task: {type: sets, size: 2}, methods: [tb], seeds: 3}", "results");
        race.run(1);
        List<RunSpec> runs = race.suite.plan().runs();
        List<RunResult> before = race.results();
        List<Path> files = runs.stream().map(race.store::fileOf).toList();
        Path bundle = files.get(0).resolveSibling("pair.tsv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bundle))) {
            for (Path file : files.subList(0, 2)) {
                out.write((file.getFileName() + "\t" + Files.readString(file)).getBytes(StandardCharsets.UTF_8));
            }
        }
        for (Path file : files) {
            Files.delete(file);
        }

        assertThat(race.missing()).hasSize(1);
        assertThat(race.run(1)).isEqualTo(1);
        assertThat(race.lines).noneMatch(line -> line.contains("is damaged"));
        assertThat(race.results().subList(0, 2)).usingRecursiveComparison().isEqualTo(before.subList(0, 2));

        Files.write(bundle, Arrays.copyOf(Files.readAllBytes(bundle), 300));
        assertThat(race.run(1)).as("a torn bundle's runs are repeated").isEqualTo(2);
    }

    @Test
    void everyWayOfGoingWrongIsRecordedAndTheOthersGoOn() throws Exception {
        // With a reference, each fault would stop that first.
        String suite = "reference: none\n" + SMALL
                + "  - task: {type: faulty, fault: [hang, nan, huge, throw, exit, memory, none]}";
        // Only the run that hangs gets the short deadline, which a busy machine could make any other miss.
        TestRace impatient = race("timeout: 2s\n" + suite, "results");
        impatient.race(1).run(impatient.missing().subList(0, 1));
        TestRace race = race(suite, "results");
        race.race(2).run(race.missing().subList(1, 7));
        assertThat(race.results())
                .extracting(result -> result.status().word())
                .containsExactly("hung", "failed", "diverged", "failed", "crashed", "crashed", "done");
        List<String> messages = race.results().stream().map(RunResult::message).toList();

        assertThat(messages.get(1)).matches("The log reward is NaN for the object [01]{30}\\..*");
        assertThat(messages.get(3)).contains("no such molecule", "FaultyTasks.reward");
        assertThat(messages.get(4)).contains("exit code 3");
        assertThat(messages.get(5)).contains("out of memory", "-Dpgfn.heap");
        assertThat(race.missing())
                .as("only what may end otherwise is tried again")
                .hasSize(3);
        assertThat(Pending.among(race.suite.plan().runs(), race.suite, race.store, true, race))
                .as("and the last too, if a busy machine had it flagged")
                .hasSize(race.results().get(6).conditions().flags().isEmpty() ? 6 : 7);
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWorkerDiesWithItsParentAndFinishedRunsAreKept(boolean forcibly) throws Exception {
        TestRace race = race(SMALL + "  - task: {type: faulty, fault: [none, hang]}", "results");
        Process parent = TestRace.start(folder.resolve("suite.yaml"), race.store.folder());
        while (parent.isAlive()
                && (race.results().isEmpty() || parent.children().findAny().isEmpty())) {
            Thread.sleep(50);
        }
        ProcessHandle worker = parent.children().findAny().orElseThrow();
        (forcibly ? parent.destroyForcibly() : parent).destroy();
        parent.waitFor();
        assertThat(worker.onExit()).succeedsWithin(Duration.ofSeconds(60));
        assertThat(race.results()).extracting(RunResult::status).containsExactly(RunResult.Status.DONE);
    }

    @Test
    void twoBuildsOnOneFolderShareTheWork() throws Exception {
        TestRace race = race(SMALL + "  - {task: {type: sets, size: 2}, seeds: 4}", "results");
        Process other = TestRace.start(folder.resolve("suite.yaml"), race.store.folder());
        race.run(1);
        assertThat(other.waitFor()).isZero();
        assertThat(race.results()).hasSize(4).allMatch(RunResult::done);
        assertThat(race.store.asideFolder())
                .as("a repeated run would have set the first aside")
                .doesNotExist();
    }

    @Test
    void moreJobsThanCoresAreRefusedOnlyAgainstTheClock() throws IOException {
        String suite = SMALL + "  - task: {type: sets, size: 2}";
        List<RunSpec> counted = race(suite, "results").suite.plan().runs();
        List<RunSpec> timed =
                race(suite.replace("6 steps", "1s"), "results").suite.plan().runs();
        assertThatCode(() -> Race.checkCores(counted, 3, 2)).doesNotThrowAnyException();
        assertThatThrownBy(() -> Race.checkCores(timed, 3, 2)).hasMessageContaining("need 3 cores, but there are 2");
    }
}
