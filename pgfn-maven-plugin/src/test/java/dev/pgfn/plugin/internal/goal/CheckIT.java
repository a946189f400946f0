package dev.pgfn.plugin.internal.goal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.process.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gate, on a user's project in git. The slowdown and the threshold are far apart, so load cannot decide it. */
class CheckIT {
    private static final String[] CHECK = {
        "base=HEAD", "task=budget", "benchmarks=reward/custom", "threshold=200%", "history=history.jsonl"
    };

    @Test
    void theBuildFailsOnASlowdownInTheCheckoutAndPassesWithoutOne(@TempDir Path scratch) throws Exception {
        Maven maven = Maven.inExample(scratch);
        Path folder = maven.folder();
        Maven.commitAll(folder);
        assertThat(maven.fails("pgfn:check", "base=nowhere")).contains("git knows no commit 'nowhere'");
        assertThat(maven.passes("pgfn:check", CHECK)).contains("Passed: ");

        Path source = folder.resolve("src/main/java/example/BudgetTask.java");
        String slow = Files.readString(source)
                .replace(
                        "Math.sqrt(coins)",
                        "IntStream.range(0, 300).mapToDouble(i -> Math.log(i + 1.0 + coins)).sum()");
        Files.writeString(source, slow);
        assertThat(maven.fails("pgfn:check", CHECK))
                .containsPattern(
                        "reward/custom/fast is slower: .* ratio [\\d.]+ \\[.*Repeat with: mvn .* -Dpgfn.benchmarks=reward/custom/fast");
        assertThat(source).hasContent(slow);
        assertThat(Command.in(folder, "git", "status", "--porcelain", "--ignored")
                        .output("")
                        .lines())
                .hasSize(3);
        assertThat(folder.resolve("target/classes")).doesNotExist();
        assertThat(Files.readAllLines(folder.resolve("history.jsonl")))
                .hasSize(2)
                .last()
                .asString()
                .contains("+dirty");
    }
}
