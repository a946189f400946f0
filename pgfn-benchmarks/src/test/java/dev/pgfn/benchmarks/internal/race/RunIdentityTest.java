package dev.pgfn.benchmarks.internal.race;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunIdentityTest {
    private static final String SERVICE = "META-INF/services/dev.pgfn.core.Extension";
    private static final String INTERNAL = "ours/dev/pgfn/benchmarks/internal/";

    @TempDir
    Path folder;

    private Path write(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        return Files.writeString(folder.resolve(file), text);
    }

    private CodeVersion version() {
        return CodeVersion.of(
                List.of(folder.resolve("ours"), folder.resolve("report")), List.of(folder.resolve("user")));
    }

    @ParameterizedTest
    @CsvSource({
        INTERNAL + "slurm/Cluster.class, false, false",
        INTERNAL + "jmh/BenchmarkPaths.class, false, false",
        INTERNAL + "task/ising/GraphFile$Words.class, false, false",
        "report/Page.class, false, false",
        "user/lab/Unrelated.class, false, false",
        "user/lab/Loss.class, false, true",
        "user/lab/ByName.class, false, true",
        "user/weights.bin, false, true",
        INTERNAL + "task/ising/IsingTask.class, true, true",
        INTERNAL + "race/JvmFlags.class, true, true",
        "ours/dev/pgfn/baselines/internal/Mcmc.class, true, true"
    })
    void aChangeCountsOnlyForTheRunsThatItCanReach(String file, boolean builtIn, boolean users) throws IOException {
        write("ours/" + SERVICE, "");
        write("user/" + SERVICE, "lab.Offer");
        write("user/lab/Offer.class", "(Llab/Loss;)V");
        write("user/lab/Loss.class", "lab.ByName");
        CodeVersion before = version();
        write(file, "changed");
        assertThat(!version().ours().equals(before.ours())).isEqualTo(builtIn);
        assertThat(!version().withUsers().equals(before.withUsers())).isEqualTo(users);
    }

    @Test
    void packagingChangesNothing() throws IOException {
        write("classes/A.class", "one");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.jar")))) {
            zip.putNextEntry(new ZipEntry("A.class"));
            zip.write("one".getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
        }
        assertThat(ClasspathEntry.of(folder.resolve("classes")).digest())
                .isEqualTo(ClasspathEntry.of(folder.resolve("a.jar")).digest());
    }

    private TestRace campaign(String experiment, String method, int steps) throws Exception {
        TestRace race = new TestRace(
                write(
                        "suite.yaml",
                        "{budget: %d steps, seeds: 1, warmUp: 0s, heap: 256m, experiments: [{name: %s, task: {type: sets, size: 2}, methods: [{type: tb, width: 8, name: %s}]}]}"
                                .formatted(steps, experiment, method)),
                folder.resolve("results"));
        race.campaign();
        return race;
    }

    @Test
    void newLabelsRepeatNoRunAndThePlanSaysWhyAnotherIsRepeated() throws Exception {
        RunResult first = campaign("small", "mine", 2).results().get(0);
        TestRace renamed = campaign("tiny", "ours", 2);
        RunResult reused = renamed.results().get(0);
        assertThat(renamed.lines).contains("Nothing to run.");
        assertThat(reused.relabelled(first.spec())).isEqualTo(first);
        assertThat(renamed.store.modelOf(reused.spec())).hasSameBinaryContentAs(renamed.store.modelOf(first.spec()));
        assertThat(campaign("tiny", "ours", 3).lines)
                .contains("Stored runs that are not reused, because of a change in the budget: 1.");
    }
}
