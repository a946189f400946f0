package dev.pgfn.plugin.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pgfn.plugin.internal.MadeUp;
import dev.pgfn.plugin.internal.StoredRun;
import dev.pgfn.plugin.internal.analysis.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts of the stored run, with some runs marked as from another platform. */
class PairingTest {
    private static final Path STORED = StoredRun.ROOT.resolve("reports/paper");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    /** Copies the runs whose files' names start as {@code kept}, and changes a field in those that start as {@code moved}. */
    private Claim judge(String figure, String kept, String moved, String parent, String field) throws IOException {
        Files.copy(STORED.resolve("plan.json"), folder.resolve("plan.json"));
        Path runs = Files.createDirectory(folder.resolve("runs"));
        try (Stream<Path> files = Files.list(STORED.resolve("runs"))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.matches(kept + ".*")) {
                    var run = JSON.readTree(new GZIPInputStream(Files.newInputStream(file)));
                    if (name.matches(moved + ".*")) {
                        ((ObjectNode) run.at(parent)).put(field, "another");
                    }
                    JSON.writeValue(runs.resolve(name.replace(".gz", "")).toFile(), run);
                }
            }
        }
        return Claims.judge(Results.load(MadeUp.opened(folder), damaged -> {}).comparisons()).stream()
                .filter(claim -> claim.figure().equals(figure))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> usualParts(Claim claim) {
        return claim.parts().stream()
                .map(Claim.Part::effect)
                .filter(effect -> effect.startsWith("With our usual choices"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"/conditions/machine,cpu", "/conditions/machine,jdk", "/conditions,engine"})
    void aMethodOnAnotherPlatformIsPairedWithNoRival(String parent, String field) throws IOException {
        Claim claim = judge("8", "ising-900_", "ising-900_pgfn_", parent, field);

        assertThat(claim.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(usualParts(claim)).hasSize(3).allMatch(effect -> effect.contains("was not measured"));
        assertThat(claim.beside()).singleElement().asString().contains("was not measured");
        assertThat(claim.caveat()).contains("never paired", "the seeds 1, 2, 3, 4, 5.");
    }

    @Test
    void oneRunElsewhereCostsOnlyItsSeed() throws IOException {
        Claim claim = judge("8", "ising-900_", "ising-900_tb_2_", "/conditions/machine", "cpu");

        assertThat(claim.verdict()).isEqualTo(Verdict.NOT_REPRODUCED);
        assertThat(usualParts(claim).get(0)).contains("× [").doesNotContain("36× [31.5, 41.1]");
        assertThat(claim.caveat()).contains("the seed 2.");
    }

    @Test
    void aWholeSeedElsewhereStillCounts() throws IOException {
        Claim claim = judge("8", "ising-900_", "ising-900_[^_]+_2_", "/conditions/machine", "cpu");

        assertThat(usualParts(claim).get(0)).contains("36× [31.5, 41.1]");
        assertThat(claim.caveat())
                .isEqualTo(
                        "Every check of R-hat redrew the particles, so a window that slides would give the same runs.");
    }

    @Test
    void aSpeedUpDoesNotGrowFromOneMachineToAnother() throws IOException {
        Claim claim = judge("4a", "sets-(32|128-long)_(pgfn|tb)_", "sets-128-long_", "/conditions/machine", "cpu");

        assertThat(usualParts(claim))
                .satisfiesExactly(
                        speedUp -> assertThat(speedUp).contains("21.3×"),
                        growth -> assertThat(growth).contains("was not measured"));
        assertThat(claim.caveat()).contains("never paired");
    }
}
