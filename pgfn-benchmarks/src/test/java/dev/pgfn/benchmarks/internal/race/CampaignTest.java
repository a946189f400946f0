package dev.pgfn.benchmarks.internal.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.slurm.QueueTiming;
import dev.pgfn.benchmarks.internal.slurm.SlurmOptions;
import dev.pgfn.benchmarks.internal.slurm.SlurmRace;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One step-budget suite must give the same values however it is run. */
@Tag("slow")
class CampaignTest {
    private static final String SUITE = """
            budget: 12 steps
            seeds: 2
            warmUp: 0s
            heap: 256m
            defaults: {width: 8, batch: 8, rhatWindow: 4}
            methods: [pgfn, {type: at, name: "../../$(touch hacked) 'it\\""}]
            experiments:
              - {name: "`touch hacked`; ..", task: {type: sets, size: 3}}
              - task: {type: ising, rows: 2}
            """;

    @TempDir
    static Path root;

    private static Path folder;
    private static Path suite;
    private static List<String> undisturbed;

    @BeforeAll
    static void runUndisturbed() throws Exception {
        folder = Files.createDirectories(root.resolve("it's a \"$(touch hacked)\" 100%a folder"));
        suite = Files.writeString(folder.resolve("suite.yaml"), SUITE);
        TestRace race = new TestRace(suite, folder.resolve("undisturbed"));
        race.run(1);
        assertThat(race.results()).hasSize(8).allMatch(RunResult::done);
        undisturbed = race.values();
    }

    @AfterEach
    void namesStayedText() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files)
                    .noneMatch(file -> file.endsWith("hacked"))
                    .allMatch(file -> file.equals(root) || file.startsWith(folder));
        }
    }

    @Test
    void afterTwentyKillsAtRandomMoments() throws Exception {
        TestRace race = new TestRace(suite, folder.resolve("killed"));
        Random random = new Random(1);
        List<ProcessHandle> workers = new ArrayList<>();
        for (int kill = 0; kill < 20; kill++) {
            Process parent = TestRace.start(suite, race.store.folder());
            parent.waitFor(300 + random.nextInt(2000), TimeUnit.MILLISECONDS);
            List<ProcessHandle> children = parent.descendants().toList();
            workers.addAll(children);
            if (kill % 3 == 0) {
                children.forEach(ProcessHandle::destroyForcibly);
            }
            parent.destroyForcibly().waitFor();
        }
        race.run(1);
        assertThat(race.values()).isEqualTo(undisturbed);
        assertThat(workers)
                .isNotEmpty()
                .allSatisfy(worker -> assertThat(worker.onExit()).succeedsWithin(Duration.ofSeconds(60)));
    }

    @Test
    void inThreeShardsWithTwoJobs() throws Exception {
        List<String> merged = new ArrayList<>();
        for (int shard = 1; shard <= 3; shard++) {
            TestRace race = new TestRace(suite, folder.resolve("shard" + shard));
            List<RunSpec> picked = Shards.pick(race.suite.plan().runs(), shard + "/3");
            assertThat(Shards.groups(picked, run -> run)).allMatch(group -> group.size() == 2);
            race.race(2).run(Pending.among(picked, race.suite, race.store, false, race));
            merged.addAll(race.values());
        }
        assertThat(merged).containsExactlyInAnyOrderElementsOf(undisturbed);
        assertThatThrownBy(() -> Shards.pick(List.of(), "0/3")).hasMessageContaining("i from 1 to n");
    }

    private static SlurmRace slurm(TestRace race, String partition, String extra) {
        // Only ever the private one: a developer's real cluster must not get test jobs.
        assumeTrue(
                "true".equals(System.getenv("PGFN_TEST_SLURM")),
                "There is no Slurm for tests here; .ci/run starts one");
        race.store.save(race.suite.plan());
        return new SlurmRace(
                race.store,
                WorkerJvm.of(TestRace.CLASSPATH, race.suite),
                folder,
                new SlurmOptions(
                        partition, null, "1G", extra, null, Map.of("JAVA_TOOL_OPTIONS", TestWorkers.QUICK_START)),
                new QueueTiming(Duration.ofSeconds(1), Duration.ofSeconds(1), Duration.ZERO, Duration.ZERO),
                race);
    }

    private static List<String> queue() throws InterruptedException {
        return Command.in(folder, "squeue", "--noheader", "--array", "--format=%i")
                .output("squeue failed")
                .lines()
                .sorted()
                .toList();
    }

    @Test
    void throughSlurmWithACancelledTaskAndNoRunSubmittedTwice() throws Exception {
        TestRace race = new TestRace(suite, folder.resolve("slurm"));
        slurm(race, "test", "--hold --comment='two words'").run(race.missing(), false);
        List<String> held = queue();
        assertThat(held).as("a task for each experiment and seed").hasSize(4);
        assertThat(race.lines)
                .as("MaxArraySize is 3")
                .filteredOn(line -> line.startsWith("Submitted"))
                .hasSize(2);

        slurm(race, "test", null).run(race.missing(), false);
        assertThat(queue()).isEqualTo(held);

        Command.in(folder, "scontrol", "release", String.join(",", held.subList(1, 4)))
                .output("release failed");
        slurm(race, "test", null).run(race.missing().subList(2, 8), true);
        Command.in(folder, "scancel", held.get(0)).output("scancel failed");
        assertThat(race.results()).hasSize(6);

        slurm(race, "test", null).run(race.missing(), true);
        assertThat(race.lines).anyMatch(line -> line.contains("It was cancelled") && line.contains("seed 1"));
        assertThat(race.values()).isEqualTo(undisturbed);
        assertThat(race.store.asideFolder()).doesNotExist();
    }

    @Test
    void aRejectedSubmissionSaysWhatSlurmSaid() throws Exception {
        TestRace race = new TestRace(suite, folder.resolve("rejected"));
        SlurmRace slurm = slurm(race, "nowhere", null);
        assertThatThrownBy(() -> slurm.run(race.missing(), true))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Slurm rejected the job", "invalid partition");
    }

    @Test
    void aDryRunPrintsAScriptWithNoNameInItAndWritesNothing() throws Exception {
        TestRace race = new TestRace(suite, folder.resolve("dry"));
        new SlurmRace(
                        race.store,
                        WorkerJvm.of(TestRace.CLASSPATH, race.suite),
                        folder,
                        new SlurmOptions("short", "lab", null, null, null, Map.of()),
                        race)
                .dryRun(race.missing());
        assertThat(String.join("\n", race.lines))
                .contains(
                        "#SBATCH --partition=short",
                        "#SBATCH --account=lab",
                        "#SBATCH --mem=1280M",
                        "#SBATCH --time=8",
                        "it'\\''s a")
                .doesNotContain("`");
        assertThat(race.store.folder()).doesNotExist();
        assertThatThrownBy(() -> new SlurmOptions("a\n#SBATCH --x", null, null, null, null, Map.of()))
                .hasMessageContaining("pgfn.slurm.partition must be");
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamed() throws IOException {
        TestRace race = new TestRace(
                suite, Files.writeString(folder.resolve("a file"), "mine").resolve("results"));
        assertThatThrownBy(() -> race.run(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot be written");
    }
}
