package dev.pgfn.core.internal.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.core.internal.NativeLibraries;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.PlainKernels;
import dev.pgfn.core.network.Batch;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DjlEngineTest {
    private static Engine open(String name) {
        assumeTrue(
                ClassLoader.getSystemResource("native/lib/mxnet.properties") != null,
                "DJL's native libraries come with -Pdjl, on linux-x86_64");
        return Engines.open(name, 1);
    }

    private static Batch batch(int rows) {
        Random random = new Random(rows);
        Batch batch = new Batch(rows, 37, 21);
        for (int row = 0; row < rows; row++) {
            // The first row is an initial state, whose units all sit at the activation's kink.
            random.ints(row == 0 ? 0 : 15, 0, 37).forEach(batch.features(row)::set);
            random.ints(12, 0, 21).forEach(batch.wanted(row)::set);
        }
        batch.seal(rows);
        return batch;
    }

    /** Outputs, embeddings, the gradient, and the weights after each of two updates. */
    private static List<float[]> exercise(Engine engine, NetworkSpec.Optimizer optimizer) {
        Network network = engine.create(new NetworkSpec("mlp", 37, 21, 48, 2, optimizer, 0.01, 5));
        List<float[]> seen = new ArrayList<>();
        // More rows than the DJL engines queue at a time.
        for (Batch batch : List.of(batch(700), batch(64))) {
            float[] embeddings = new float[batch.rows() * network.embeddingSize()];
            network.embed(batch, embeddings);
            network.forward(batch);
            float[] gradients = batch.outputs().clone();
            new PlainKernels().combine(1f / batch.rows(), gradients, 0, gradients, gradients, 0, gradients.length);
            network.backward(batch, gradients);
            seen.addAll(List.of(batch.outputs(), embeddings, network.gradient()));
            network.update();
            seen.add(network.weights());
        }
        return seen;
    }

    @ParameterizedTest
    @CsvSource({"pytorch,MUON", "mxnet,MUON", "pytorch,ADAM", "mxnet,ADAM"})
    void agreesWithTheVectorEngine(String name, NetworkSpec.Optimizer optimizer) {
        try (Engine djl = open(name);
                Engine vector = Engines.open("vector", 1)) {
            List<float[]> expected = exercise(vector, optimizer);
            List<float[]> actual = exercise(djl, optimizer);
            IntStream.range(0, expected.size())
                    .forEach(i ->
                            assertThat(actual.get(i)).as("part " + i).containsExactly(expected.get(i), within(1e-4f)));
            assertThat(djl.description()).startsWith(name).endsWith("threads: 1");
        }
    }

    @ParameterizedTest
    @CsvSource({"vector,mlp", "pytorch,mlp", "mxnet,mlp", "pytorch,transformer", "mxnet,transformer"})
    void twoBackwardPassesOverOneBatchGiveEqualGradients(String name, String architecture) {
        try (Engine engine = open(name)) {
            Network network =
                    engine.create(new NetworkSpec(architecture, 37, 21, 16, 2, NetworkSpec.Optimizer.MUON, 0, 5));
            Batch batch = batch(9);
            List<float[]> gradients = Stream.generate(() -> {
                        network.forward(batch);
                        network.backward(batch, batch.outputs());
                        float[] gradient = network.gradient();
                        network.update();
                        return gradient;
                    })
                    .limit(2)
                    .toList();
            assertThat(gradients.get(1)).isEqualTo(gradients.get(0)).isNotEqualTo(new float[gradients.get(0).length]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pytorch", "mxnet"})
    void theTransformersGradientMatchesFiniteDifferences(String name) {
        try (Engine engine = open(name)) {
            NetworkSpec spec = new NetworkSpec("transformer", 37, 21, 16, 2, NetworkSpec.Optimizer.ADAM, 0.01, 5);
            Network network = engine.create(spec);
            assertThat(engine.create(spec).weights())
                    .as("the seed decides the first weights")
                    .isEqualTo(network.weights());
            Batch batch = batch(9);
            network.forward(batch);
            network.backward(batch, batch.outputs());
            float[] gradient = network.gradient();
            float[] weights = network.weights();
            Kernels kernels = new PlainKernels();
            float slope = (float) Math.sqrt(kernels.dot(gradient, 0, gradient, 0, gradient.length));
            double[] losses = DoubleStream.of(1e-3, -1e-3)
                    .map(step -> {
                        float[] moved = weights.clone();
                        kernels.addScaled((float) step / slope, gradient, 0, moved, 0, moved.length);
                        network.load(moved);
                        network.forward(batch);
                        return kernels.dot(batch.outputs(), 0, batch.outputs(), 0, batch.start(9)) / 2;
                    })
                    .toArray();
            assertThat((losses[0] - losses[1]) / 2e-3).isCloseTo(slope, withinPercentage(1));
        }
    }

    @Test
    void threadCountsAreSetAndReadBack() {
        open("pytorch").close();
        for (String name : List.of("pytorch", "mxnet")) {
            try (Engine engine = Engines.open(name, 2)) {
                assertThat(engine.description()).endsWith("threads: 2");
            }
        }
        assertThat(ai.djl.util.Utils.isOfflineMode()).isTrue();
    }

    @Test
    void anUnknownNetworkAndAPlatformWithNoLibraryAreNamed() {
        assertThatThrownBy(() -> new NativeLibraries("osx-aarch64").artifacts("mxnet"))
                .hasMessageEndingWith("no native library for this platform. Engines that work here: vector, pytorch.");
        try (Engine engine = open("pytorch")) {
            assertThatThrownBy(() ->
                            engine.create(new NetworkSpec("transfomer", 1, 1, 1, 1, NetworkSpec.Optimizer.ADAM, 1, 1)))
                    .hasMessageContaining("Did you mean 'transformer'?");
        }
    }
}
