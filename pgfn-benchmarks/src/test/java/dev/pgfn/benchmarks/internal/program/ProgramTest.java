package dev.pgfn.benchmarks.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.process.ProcessorTime;
import dev.pgfn.benchmarks.internal.race.TestRace;
import dev.pgfn.benchmarks.internal.race.WorkerJvm;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.worker.NetworkWorker;
import dev.pgfn.benchmarks.internal.worker.Sampling;
import dev.pgfn.core.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real programs, under real workers. */
@Tag("slow")
class ProgramTest {
    private static final String SPINS = "{type: ising, rows: 3, coupling: 0, field: 0.4}";
    // Whether these are raised depends on what else this machine is doing.
    private static final String OF_A_BUSY_MACHINE = "it had the CPU for only.*|other work ran.*";

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheScripts() throws IOException {
        assumeTrue(Command.onPath("python3").isPresent(), "python3 is not on the PATH");
        Path root = Path.of(System.getProperty("pgfn.test.root"));
        Files.copy(root.resolve("pgfn-benchmarks/src/test/resources/entrant.py"), folder.resolve("entrant.py"));
        Files.copy(root.resolve("examples/python/reward.py"), folder.resolve("reward.py"));
    }

    private TestRace race(String top, String task, String methods) throws IOException {
        return new TestRace(
                Files.writeString(
                        folder.resolve("suite.yaml"),
                        "seeds: 1\nwarmUp: 0s\n" + top + "\nexperiments: [{task: " + task + ", methods: [" + methods
                                + "]}]"),
                folder.resolve("results"));
    }

    private static String entrant(String settings) {
        return "{type: program, command: [python3, entrant.py], settings: {" + settings + "}}";
    }

    @Test
    void anExactSamplerScoresAtTheNoiseFloorAndItsOutputGoesToTheLog() throws Exception {
        // Under a shorter budget the early checkpoints would draw fewer samples than the floor is for.
        TestRace race = race("budget: 50 steps", SPINS, entrant(""));
        race.run(1);
        RunResult run = race.results().get(0);
        assertThat(run.message()).isEmpty();
        double floor = race.store
                .find(run.spec().referenceSpec().orElseThrow())
                .orElseThrow()
                .perfect()
                .get("marginal_l1");
        assertThat(run.curve().stream()
                        .mapToDouble(point -> point.values().get("marginal_l1"))
                        .average()
                        .orElseThrow())
                .isCloseTo(floor, withinPercentage(15));
        assertThat(run.last().orElseThrow()).satisfies(last -> {
            assertThat(last.values().get("kl")).isCloseTo(0, within(1e-6));
            assertThat(last.values()).containsEntry("step", 47.0).containsEntry("threads", 1.0);
            assertThat(last.values().get("reward")).isCloseTo(-2.8, within(1e-9));
            assertThat(last.rewardCalls()).as("not that of the warm-up").isEqualTo(100);
        });
        assertThat(run.outcome().best()).extracting(RunResult.Found::object).containsExactly("011111111", "000000001");
        assertThat(run.conditions().programCpuSeconds()).isNotNull();
        assertThat(race.store.logOf(run.spec())).content(UTF_8).contains("Said before joining", "the fault is None");
    }

    @Test
    void everyFaultEndsItsOwnRunWithTheCauseAndTheProgramsLastWords() throws Exception {
        String methods = entrant("fault: [hang, crash, unreadable, range, few, ratios, huge, peek, background, none]")
                + ", {type: program, name: absent, command: [pithon3, entrant.py]}";
        TestRace impatient = race("budget: 20 steps\ntimeout: 6s", SPINS, methods);
        impatient.race(1).run(impatient.missing().subList(0, 1));
        TestRace race = race("budget: 20 steps", SPINS, methods);
        race.race(2).run(race.missing().subList(1, 11));
        List<String> endings = race.results().stream()
                .map(run -> run.status().word() + " " + run.message()
                        + run.conditions().flags().stream()
                                .filter(flag -> !flag.matches(OF_A_BUSY_MACHINE))
                                .toList())
                .toList();
        assertThat(endings)
                .satisfiesExactly(
                        ending -> assertThat(ending).startsWith("hung").contains("the fault is hang"),
                        ending -> assertThat(ending)
                                .startsWith("crashed")
                                .contains("exit code 1", "ValueError: no such tensor"),
                        ending -> assertThat(ending)
                                .startsWith("failed")
                                .contains("the object '01x', which cannot be read", "the fault is unreadable"),
                        ending -> assertThat(ending).startsWith("failed").contains("whole numbers from 0 to 1"),
                        ending -> assertThat(ending).startsWith("failed").contains("gave 3 samples, but 2048"),
                        ending -> assertThat(ending).startsWith("failed").contains("one finite log p_F"),
                        ending -> assertThat(ending).startsWith("failed").contains("over the limit of 64 MB"),
                        ending -> assertThat(ending)
                                .startsWith("failed")
                                .contains("run.log_rewards was called while the clock was stopped"),
                        ending -> assertThat(ending).startsWith("done").contains("worked while the clock was stopped"),
                        ending -> assertThat(ending).isEqualTo("done []"),
                        ending -> assertThat(ending).startsWith("crashed").contains("'pithon3' was not found"));
        assertThat(race.lines.get(0)).as("before any run").contains("'pithon3' was not found", "Its runs will crash");
    }

    @Test
    void moreOrLessCpuTimeThanTheShareIsFlagged() {
        assertThat(CpuAccount.flags(new ProcessorTime(10.5, 0), 10, 1, 0.02, 0.5))
                .isEmpty();
        assertThat(CpuAccount.flags(new ProcessorTime(19, 1), 10, 2, 0, 0.5)).isEmpty();
        assertThat(CpuAccount.flags(new ProcessorTime(19, 0), 10, 1, 0, 0.5))
                .singleElement()
                .asString()
                .contains("19.0 s of CPU time in 10.0 s");
        assertThat(CpuAccount.flags(new ProcessorTime(10, 10), 10, 2, 0, 0.5))
                .containsExactly("the program's 2 threads had the CPU for only 50% of the time");
    }

    @Test
    void aCpuTimeThatIsNotToldIsNotZero() {
        var account = new CpuAccount(() -> new ProcessorTime(Double.NaN, 0), 1, new SampleAudit(() -> 0));
        account.enterTraining();
        assertThat(account.trainingSeconds()).isNull();
        assertThat(account.flags(10)).singleElement().asString().contains("does not tell the program's CPU time");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noChildOutlivesABuildThatIsKilled(boolean withItsWorker) throws Exception {
        assumeTrue(Command.onPath("setsid").isPresent(), "setsid is not on the PATH");
        TestRace race = race("budget: 5 steps", SPINS, entrant("fault: orphan"));
        Process build = TestRace.start(folder.resolve("suite.yaml"), race.store.folder());
        while (build.isAlive() && !Files.exists(folder.resolve("pids"))) {
            Thread.sleep(50);
        }
        List<Path> children = Stream.of(
                        Files.readString(folder.resolve("pids")).strip().split(" "))
                .map(pid -> Path.of("/proc", pid, "cwd"))
                .toList();
        assertThat(children).hasSize(2).allMatch(Files::exists);
        List<ProcessHandle> workers =
                build.children().filter(worker -> withItsWorker).toList();
        workers.forEach(ProcessHandle::destroyForcibly);
        build.destroyForcibly();
        for (int look = 0; look < 1200 && children.stream().anyMatch(Files::exists); look++) {
            Thread.sleep(50);
        }
        assertThat(children).noneMatch(Files::exists);
    }

    @Test
    void runsAreRepeatedWhenTheScriptOrAListedFileChanges() throws IOException {
        Path helper =
                Files.writeString(Files.createDirectories(folder.resolve("lib")).resolve("helper.py"), "one");
        Callable<String> id = () -> race(
                        "",
                        "{type: program, command: [python3, reward.py], length: 4, alphabet: 2}",
                        "{type: program, command: [python3, entrant.py], files: [lib]}")
                .suite
                .plan()
                .runs()
                .get(0)
                .id();
        assertThatCode(() -> {
                    Set<String> ids = new HashSet<>(List.of(id.call()));
                    Files.writeString(
                            Files.createDirectories(folder.resolve("lib/__pycache__"))
                                    .resolve("helper.pyc"),
                            "made by a run");
                    assertThat(ids).contains(id.call());
                    for (Path file : List.of(helper, folder.resolve("entrant.py"), folder.resolve("reward.py"))) {
                        Files.writeString(file, "changed");
                        assertThat(ids.add(id.call())).as(file.toString()).isTrue();
                    }
                })
                .doesNotThrowAnyException();
    }

    @Test
    void badDeclarationsAreNamedBeforeAnyRun() {
        assertThatThrownBy(() -> race("", SPINS, "{type: program, command: python3 entrant.py}"))
                .hasMessageContaining("line 4: 'command' is run with no shell");
        assertThatThrownBy(() -> race("", SPINS, "{type: program, command: [python3, trian.py]}"))
                .hasMessageContaining("'trian.py', which is not in");
        assertThatThrownBy(() -> race("", SPINS, entrant("hidden: [64, 64]"))).hasMessageContaining("[[64, 64]]");
        assertThatThrownBy(() -> race("", SPINS, entrant("a: &loop {b: *loop}")))
                .hasMessageContaining("over the limit");
        assertThatThrownBy(() -> race("", "{type: program, command: [python3, reward.py]}", "tb"))
                .hasMessageContaining("'length' and 'alphabet' or 'letters' are needed");
    }

    @Test
    void settingsKeepTheirTypes() throws IOException {
        Configuration stored = race(
                        "", SPINS, entrant("rate: 1e-3, layers: [[64, 32]], tag: '7', on: true, more: {a: ~}"))
                .suite
                .plan()
                .runs()
                .get(0)
                .training();
        assertThat(ProgramSettings.of(stored, folder).ownAsJson())
                .isEqualTo("{\"layers\":[64,32],\"more\":{\"a\":null},\"on\":true,\"rate\":0.001,\"tag\":\"7\"}");
    }

    @Test
    void aPythonRewardIsLearnedAndItsModelNeverStartsTheCommand() throws Exception {
        Files.writeString(
                folder.resolve("reward.py"), "open('started', 'w')\n" + Files.readString(folder.resolve("reward.py")));
        String task = "{type: program, command: [python3, reward.py], length: 4, alphabet: 4}";
        TestRace race = race("budget: 1500 steps", task, "{type: tb-variance, width: 64}");
        Path started = folder.resolve("started");
        assertThat(started).as("reading a suite, as a dry run does").doesNotExist();
        race.run(1);
        RunResult run = race.results().get(0);
        assertThat(run.finalScore("tv").orElseThrow()).isLessThanOrEqualTo(0.03);

        Files.delete(started);
        Function<String, NetworkWorker.Request> sampling = named -> new NetworkWorker.Request(
                List.of(),
                new Sampling(
                        race.store.modelOf(run.spec()).toString(),
                        named,
                        folder.toString(),
                        null,
                        5,
                        1,
                        null,
                        false,
                        folder.resolve("out.csv").toString()));
        WorkerJvm jvm = WorkerJvm.of(TestRace.CLASSPATH, race.suite);
        assertThatThrownBy(() -> jvm.run(sampling.apply(null)))
                .hasMessageContainingAll("never runs one that a model names", "-Dpgfn.task");
        assertThat(started).doesNotExist();
        jvm.run(sampling.apply(task));
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).hasSize(6);
    }

    @Test
    void aRewardThatIsNotFiniteOrThatThrowsIsNamed() throws IOException {
        Files.writeString(
                folder.resolve("odd.py"),
                "import pgfn\npgfn.serve(lambda elements: 1 / elements[0] if elements[1] < 3 else float('-inf'))\n");
        Supplier<Task> task =
                () -> Fixtures.task("{type: program, command: [python3, odd.py], size: 2, universe: 4}", folder)
                        .task();
        Task subsets = task.get();
        assertThat(subsets.parse("2 1").logReward()).isEqualTo(1);
        assertThatThrownBy(() -> subsets.parse("1 3").logReward())
                .hasMessageContainingAll("the log reward -inf for '1 3'", "logFloor");
        assertThatThrownBy(() -> task.get().parse("0 1").logReward()).hasMessageContaining("ZeroDivisionError");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: sets, size: 2}              | size universe names logUtilities
        {type: selection, features: 3}     | length alphabet order names x y noiseSd slabSd inclusion
        {type: ising, rows: 2}             | length alphabet order from to couplings fields
        {type: bits, length: 8}            | length alphabet order modes distance scale
        {type: phylo, taxa: 4}             | names sites temperature
        {type: grid}                       | side dimensions base plateau peak
        {type: dag}                        | names columns
        """)
    void aProgramIsToldTheWholeInstance(String yaml, String fields) {
        assertThat(new ProgramObjects(Fixtures.task(yaml).task())
                        .describe("any")
                        .fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(("type horizon " + fields).split(" "));
    }
}
