package dev.pgfn.plugin.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    @TempDir
    Path folder;

    private static List<Integer> steps(long seed, double stepSize) {
        Random random = new Random(seed);
        // 3% noise, and one commit that was timed on a busy machine.
        return Trend.steps(IntStream.range(0, 40)
                .mapToObj(i -> Math.exp(0.03 * random.nextGaussian()) * (i >= 25 ? stepSize : 1) * (i == 9 ? 1.6 : 1))
                .toList());
    }

    @Test
    void aStepIsFoundAtItsCommitAndNoiseIsLeftAlone() {
        assertThat(LongStream.range(0, 400)
                        .filter(seed -> steps(seed, 1.2).equals(List.of(25)))
                        .count())
                .isGreaterThanOrEqualTo(380);
        assertThat(LongStream.range(0, 400)
                        .filter(seed -> !steps(seed, 1).isEmpty())
                        .count())
                .isLessThanOrEqualTo(8);
        assertThat(Trend.steps(List.of(1.0))).isEmpty();
    }

    private void append(String commit, String machine, double seconds) {
        History.claim(folder.resolve("h"))
                .append(
                        new Repository.Commit(commit, "2026-01-0" + commit),
                        List.of(new Timing("é", Optional.empty(), 0, seconds, 0, Optional.empty(), machine, "17")));
    }

    @Test
    void aTornLineLosesOnlyItselfAndTheOrderOfLinesMeansNothing() throws IOException {
        append("3", "one", 3);
        append("2", "one", 2);
        byte[] whole = Files.readAllBytes(folder.resolve("h"));
        Files.write(folder.resolve("h"), Arrays.copyOf(whole, whole.length - 17));
        append("1", "one", 1);
        append("1", "other", 5);
        List<String> warnings = new ArrayList<>();
        assertThat(Trend.of(new History(folder.resolve("h")).read(warnings::add)))
                .extracting(Trend::seconds)
                .containsExactly(List.of(1.0, 3.0), List.of(5.0));
        assertThat(warnings).singleElement().asString().contains("line 2");
    }

    @Test
    void anotherFileAndANewerFormatAreRefused() throws IOException {
        Files.writeString(folder.resolve("h"), "{\"my\": \"settings\"}");
        assertThatThrownBy(() -> append("1", "one", 1)).hasMessageContaining("did not write it");
        assertThatThrownBy(
                        () -> new History(Files.writeString(folder.resolve("h"), "{\"version\":2}")).read(line -> {}))
                .hasMessageContaining("Use a newer pgfn");
    }
}
