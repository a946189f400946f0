package dev.pgfn.benchmarks.internal.task.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.Discoveries;
import dev.pgfn.benchmarks.internal.task.plain.PlainRewards;
import dev.pgfn.core.Trainer;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.Task;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BitsTaskTest {
    @Property(tries = 150, seed = "1")
    void distancesEqualThePlainOnes(@ForAll @IntRange(min = 1, max = 270) int length, @ForAll long seed) {
        Random random = new Random(seed);
        int[] bits = random.ints(length, 0, 2).toArray();
        int[] shifted =
                IntStream.range(0, length).map(i -> bits[(i + 3) % length]).toArray();
        List<int[]> modes = List.of(
                bits, shifted, new int[length], random.ints(length, 0, 2).toArray());
        Distances distances = new Distances(modes);
        assertThat(distances.edit(bits))
                .isEqualTo(modes.stream()
                        .mapToInt(mode -> PlainRewards.editDistance(bits, mode))
                        .toArray());
        assertThat(distances.hamming(bits))
                .isEqualTo(modes.stream()
                        .mapToInt(mode -> (int) IntStream.range(0, length)
                                .filter(i -> mode[i] != bits[i])
                                .count())
                        .toArray());
    }

    @Property(tries = 60, seed = "1")
    void theLogRewardSoFarIsThatOfTheBestCompletion(
            @ForAll boolean edit, @ForAll @IntRange(min = 1, max = 17) int words, @ForAll long seed) {
        BitsTask task = (BitsTask) Fixtures.task("{type: bits, length: %d, modes: 5, distance: %s}"
                        .formatted(8 * words, edit ? "edit" : "hamming"))
                .task();
        Random random = new Random(seed);
        int[] bits = random.ints(task.horizon(), 0, 2).toArray();
        int[] blanks = random.ints(5, 0, bits.length).distinct().toArray();
        double best = Double.NEGATIVE_INFINITY;
        for (int filling = 0; filling < 1 << blanks.length; filling++) {
            for (int i = 0; i < blanks.length; i++) {
                bits[blanks[i]] = filling >> i & 1;
            }
            best = Math.max(best, task.stateOf(bits).logReward());
        }
        IntStream.of(blanks).forEach(position -> bits[position] = SequenceTask.BLANK);

        assertThat(task.logRewardSoFar(task.stateOf(bits))).isEqualTo(best);
    }

    /** With one mode and the Hamming distance, the bits are independent, and log Z has a formula. */
    @Test
    void theSharedNetworkLearnsToNearAMode() {
        Task task = Fixtures.task("{type: bits, length: 16, modes: 1, distance: hamming}")
                .task();
        Model.Estimate estimate = new Trainer(task)
                .method("tb-variance")
                .set("network", "shared")
                .seed(1)
                .train(300)
                .logZ(2000, 1);

        assertThat(estimate.value()).isCloseTo(16 * Math.log1p(Math.exp(20.0 / 16)), within(0.01));
        assertThat(estimate.effectiveSampleSize()).isGreaterThan(1900);
    }

    @Test
    void aModeScoresTwentyAndIsCountedOnce() {
        BitsTask task = (BitsTask)
                Fixtures.task("{type: bits, length: 64, modeDistance: 1}").task();
        assertThat(task.modes())
                .hasSize(60)
                .allSatisfy(mode -> assertThat(task.format(task.stateOf(mode)))
                        .matches("(00000000|11111111|11110000|00001111|00111100){8}"));
        int[] near = task.modes().get(7).clone();
        near[2] ^= 1;
        Discoveries discoveries = new Discoveries(task);
        Stream.of(near, task.modes().get(7), task.modes().get(7))
                .map(task::stateOf)
                .forEach(object -> discoveries.add(object, object.logReward()));
        assertThat(discoveries.findings().modes()).isEqualTo(1);
        assertThat(discoveries.findings().best())
                .extracting(Evaluation.Found::logReward)
                .containsExactly(20.0, 20 * (1 - 1 / 64.0));
    }
}
