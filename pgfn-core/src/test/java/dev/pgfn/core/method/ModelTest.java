package dev.pgfn.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.core.Trainer;
import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    private static final SequenceTask TASK = SequenceTask.of(3, 2, x -> 1.5 * x[0] - x[1] + (x[1] == x[2] ? 1 : 0));
    private static final double LOG_Z =
            LogSpace.sum(objects().mapToDouble(State::logReward).toArray());

    @TempDir
    Path folder;

    private static Stream<State> objects() {
        return IntStream.range(0, 8).mapToObj(i -> TASK.stateOf(i & 1, (i >> 1) & 1, i >> 2));
    }

    private static Model trained(String method, int steps) {
        return new Trainer(TASK)
                .method(method)
                .set("width", 16)
                .set("optimizer", "adam")
                .train(steps);
    }

    /** Trained for the opposite of the target. */
    private static Model poor() {
        Model opposite = new Trainer(
                        SequenceTask.of(3, 2, x -> -0.5 * TASK.stateOf(x).logReward()))
                .set("width", 16)
                .set("optimizer", "adam")
                .train(600);
        return new Model(TASK, opposite.weights());
    }

    private static double distanceFromTarget(Consumer<Consumer<State>> sampler) {
        Map<String, Integer> counts = new HashMap<>();
        sampler.accept(object -> counts.merge(TASK.format(object), 1, Integer::sum));
        double total = counts.values().stream().mapToInt(count -> count).sum();
        return objects()
                        .mapToDouble(object -> Math.abs(counts.getOrDefault(TASK.format(object), 0) / total
                                - Math.exp(object.logReward() - LOG_Z)))
                        .sum()
                / 2;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void underAPoorPolicyOnlyTheCorrectedChainSamplesTheTarget(int block) {
        Model model = poor();
        assertThat(distanceFromTarget(sink -> model.sampleChain(200_000, new Model.Chain(block, 2, true), 1, sink)))
                .isLessThan(0.01);
        assertThat(distanceFromTarget(sink -> model.sampleChain(200_000, new Model.Chain(block, 2, false), 1, sink)))
                .isGreaterThan(0.3);
    }

    @Test
    void estimatesAreRightEvenUnderAPoorPolicyAndSayHowFarToTrustThem() {
        Model model = poor();
        Model.Estimate logZ = model.logZ(40_000, 1);
        assertThat(logZ.value()).isCloseTo(LOG_Z, within(0.03));
        assertThat(logZ.effectiveSampleSize()).isLessThan(20_000);
        assertThat(trained("pgfn-relay", 1000).logZ(1000, 1).effectiveSampleSize())
                .isGreaterThan(980);

        double share = model.sample(40_000, 2).stream()
                        .filter(object -> TASK.format(object).equals("010"))
                        .count()
                / 40_000.0;
        assertThat(Math.exp(model.logProbability(TASK.parse("010"), 2000, 1).value()))
                .isCloseTo(share, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pgfn", "pc"})
    void aSavedModelSamplesAsItDid(String method) {
        Model model = trained(method, 50);
        model.save(folder.resolve("m"), Map.of("author", "é"));
        Model loaded = Model.load(folder.resolve("m"), TASK);
        assertThat(loaded.sample(100, 3))
                .map(TASK::format)
                .isEqualTo(model.sample(100, 3).stream().map(TASK::format).toList());
        assertThat(Model.describe(folder.resolve("m")))
                .containsEntry("author", "é")
                .containsEntry("width", "16");
        assertThat(loaded.hasMarginals()).isEqualTo(method.equals("pc"));
        if (loaded.hasMarginals()) {
            List<State> partial = List.of(TASK.stateOf(1, SequenceTask.BLANK, 0));
            assertThat(loaded.logMarginals(partial)).isEqualTo(model.logMarginals(partial));
        }
    }

    @ParameterizedTest
    @CsvSource({"pytorch,mxnet", "vector,pytorch"})
    void anMlpLoadsOnAnyEngine(String trainedOn, String loadedOn) {
        assumeTrue(
                ClassLoader.getSystemResource("native/lib/mxnet.properties") != null,
                "DJL's native libraries come with -Pdjl, on linux-x86_64");
        Model model =
                new Trainer(TASK).set("width", 16).set("engine", trainedOn).train(20);
        model.save(folder.resolve("m"));
        List<State> start = List.of(TASK.initialState());
        assertThat(Model.load(folder.resolve("m"), TASK).logPolicy(start)[0])
                .containsExactly(model.logPolicy(start)[0], within(1e-5));
        assertThat(Model.load(folder.resolve("m"), TASK).on(loadedOn).logPolicy(start)[0])
                .containsExactly(model.logPolicy(start)[0], within(1e-5));
    }

    @Test
    void aBadFileIsRefusedWithItsCause() throws IOException {
        Path file = folder.resolve("m");
        trained("pgfn", 1).save(file);
        byte[] good = Files.readAllBytes(file);
        assertThatThrownBy(() -> Model.load(file, SubsetTask.of(2, 6, x -> 0)))
                .hasMessageContaining("another task: its horizon");
        assertThatThrownBy(() -> Model.load(file, SequenceTask.of(3, 2, x -> x[0])))
                .hasMessageContaining("the rewards differ");
        for (int length : new int[] {0, 3, 11, 100, good.length - 1}) {
            assertThatThrownBy(() -> Model.load(Files.write(file, Arrays.copyOf(good, length)), TASK))
                    .hasMessageContaining("cut short");
        }
        Map.of(0, "not a pgfn model", 6, "Use a newer pgfn", 500, "checksum").forEach((at, cause) -> {
            byte[] bad = good.clone();
            bad[at] ^= 1;
            assertThatThrownBy(() -> Model.load(Files.write(file, bad), TASK))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause);
        });
        assertThatThrownBy(() -> trained("pgfn", 1).save(Files.writeString(file, "my notes")))
                .hasMessageContaining("is not a model");
        assertThat(file).hasContent("my notes");
    }
}
