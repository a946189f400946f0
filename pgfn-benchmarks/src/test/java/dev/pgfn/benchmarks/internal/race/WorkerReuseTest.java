package dev.pgfn.benchmarks.internal.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.program.ProgramCommand;
import dev.pgfn.benchmarks.internal.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A worker serves several seeds of one entrant. With real worker JVMs. */
@Tag("slow")
class WorkerReuseTest {
    private static final String START = "warmUp: 0s\nheap: 256m\n";

    @TempDir
    Path folder;

    /** For each run that has ended, the workers that were alive just then. */
    private final List<Set<Long>> alive = new ArrayList<>();

    private TestRace race(String suite, String results) throws IOException {
        return new TestRace(Files.writeString(folder.resolve("suite.yaml"), START + suite), folder.resolve(results));
    }

    /** Runs one at a time, and calls back with the number of runs that have ended. */
    private void run(TestRace race, long spareMegabytes, IntConsumer afterRun) throws InterruptedException {
        race.store.save(race.suite.plan());
        Console watching = new Console() {
            @Override
            public void info(String line) {
                if (line.startsWith("[")) {
                    alive.add(ProcessHandle.current()
                            .children()
                            .map(ProcessHandle::pid)
                            .collect(Collectors.toSet()));
                    afterRun.accept(alive.size());
                }
            }

            @Override
            public void warn(String line) {
                info(line);
            }
        };
        new Race(race.store, race.workers(), race.suite.folder(), 1, spareMegabytes, watching).run(race.missing());
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void aReusedWorkerGivesTheValuesOfAFreshOne() throws Exception {
        assertReuseChangesNothing(List.of("{type: pgfn, width: 8, batch: 8}", "pt"), TestRace::optimising);
    }

    @Test
    void thatHoldsForEveryMethod() throws Exception {
        List<String> methods = Fixtures.REGISTRY.methods().stream()
                .filter(type -> !Fixtures.REGISTRY.isUsers(type) && !type.name().equals(ProgramCommand.TYPE))
                .map(type -> type.hasPolicy() ? "{type: " + type.name() + ", width: 8, batch: 8}" : type.name())
                .toList();
        assertThat(methods).hasSizeGreaterThan(18);
        assertReuseChangesNothing(methods, UnaryOperator.identity());
    }

    private void assertReuseChangesNothing(List<String> methods, UnaryOperator<TestRace> workers) throws Exception {
        String rest =
                "budget: 3 steps\nexperiments: [{task: {type: potts, rows: 3, states: 6}, methods: " + methods + "}]";
        TestRace reused = workers.apply(race("seeds: [1, 2]\n" + rest, "reused"));
        run(reused, Long.MAX_VALUE, ended -> {});
        assertThat(alive.get(methods.size() - 1)).hasSameSizeAs(methods);
        assertThat(alive.subList(methods.size(), alive.size())).allMatch(alive.get(methods.size() - 1)::containsAll);

        TestRace fresh = workers.apply(race("seeds: [2]\n" + rest, "fresh"));
        fresh.run(2);
        assertThat(fresh.results()).hasSameSizeAs(methods).allMatch(RunResult::done);
        assertThat(reused.values()).containsAll(fresh.values());
    }

    @Test
    void aWorkerThatDiesWhileItWaitsOrWorksCostsNoOtherRun() throws Exception {
        TestRace race = race(
                "budget: 400 steps\nseeds: 4\nexperiments: [{task: {type: sets, size: 8}, methods: [{type: tb, width: 16}]}]",
                "results");
        Path ledgers = race.store.folder().resolve("calls");
        run(race, Long.MAX_VALUE, ended -> {
            if (ended == 1) {
                ProcessHandle idle =
                        ProcessHandle.current().children().findAny().orElseThrow();
                idle.destroyForcibly();
                idle.onExit().join();
            } else if (ended == 2) {
                ProcessHandle next =
                        ProcessHandle.current().children().findAny().orElseThrow();
                int before = FileUtils.listFiles(ledgers.toFile(), null, true).size();
                // A run opens its ledger as it begins.
                new Thread(() -> {
                            while (FileUtils.listFiles(ledgers.toFile(), null, true)
                                            .size()
                                    == before) {
                                Thread.onSpinWait();
                            }
                            next.destroyForcibly();
                        })
                        .start();
            }
        });
        assertThat(race.results())
                .extracting(
                        result -> result.spec().seed() + " " + result.status().word())
                .containsExactly("1 done", "2 done", "3 crashed", "4 done");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: sets, size: 2}       | 50
        {type: faulty, fault: none} | 100000
        """)
    void noWorkerWaitsWithoutTheMemoryOrAfterAUsersCode(String task, long spareMegabytes) throws Exception {
        TestRace race = race(
                "reference: none\nbudget: 2 steps\nseeds: 2\nexperiments: [{task: " + task
                        + ", methods: [{type: tb, width: 8}]}]",
                "results");
        run(race, spareMegabytes, ended -> {});
        assertThat(race.results()).hasSize(2).allMatch(RunResult::done);
        assertThat(alive).hasSize(2).allMatch(Set::isEmpty);
    }
}
