package dev.pgfn.core.internal.mlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pgfn.core.internal.kernel.KernelChoice;
import dev.pgfn.core.internal.kernel.PlainKernels;
import dev.pgfn.core.network.Batch;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.task.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MlpTest {
    /** Batches that follow each other as a trajectory's do, with a jump and a change of size among them. */
    private static List<Batch> batches(NetworkSpec spec, double wantedShare, Random random) {
        List<Batch> batches = new ArrayList<>();
        for (int t = 0; t < 6; t++) {
            Batch batch = new Batch(9, spec.inputs(), spec.outputs());
            for (int row = 0; row < 9; row++) {
                Bits features = batch.features(row);
                if (row > 6 - t % 2) {
                    // The same input as an earlier row, with other outputs wanted.
                    features.copyFrom(batch.features(row % 2));
                } else if (t % 4 == 0) {
                    random.ints(spec.inputs() / 2, 0, spec.inputs()).forEach(features::set);
                } else {
                    features.copyFrom(batches.get(t - 1).features(row));
                    features.clear(random.nextInt(spec.inputs()));
                    features.set(random.nextInt(spec.inputs()));
                }
                random.ints(1 + (int) (wantedShare * spec.outputs()), 0, spec.outputs())
                        .forEach(batch.wanted(row)::set);
            }
            batch.seal(t == 2 ? 5 : 9);
            batches.add(batch);
        }
        return batches;
    }

    /** The wanted outputs of all batches end to end, by the textbook and in doubles. */
    private static double[] reference(NetworkSpec spec, double[] weights, List<Batch> batches) {
        DoubleStream.Builder outputs = DoubleStream.builder();
        for (Batch batch : batches) {
            for (int row = 0; row < batch.rows(); row++) {
                Bits features = batch.features(row);
                double[] x = IntStream.range(0, spec.inputs())
                        .mapToDouble(i -> features.get(i) ? 1 : 0)
                        .toArray();
                for (int layer = 0, at = 0; layer <= spec.layers(); layer++) {
                    double[] y = new double[layer == spec.layers() ? spec.outputs() : spec.width()];
                    for (int i = 0; i <= x.length; i++) {
                        for (int j = 0; j < y.length; j++) {
                            y[j] += (i < x.length ? x[i] : 1) * weights[at++];
                        }
                    }
                    x = layer == spec.layers()
                            ? y
                            : Arrays.stream(y).map(v -> Math.max(v, 0.01 * v)).toArray();
                }
                for (int output : batch.wanted(row).indices()) {
                    outputs.add(x[output]);
                }
            }
        }
        return outputs.build().toArray();
    }

    /** Runs every batch forward, then back with the gradient of half the sum of squares. */
    private static double[] forwardAndBack(Network network, List<Batch> batches) {
        batches.forEach(network::forward);
        batches.forEach(batch -> network.backward(batch, batch.outputs()));
        return batches.stream()
                .flatMapToDouble(
                        batch -> IntStream.range(0, batch.start(batch.rows())).mapToDouble(i -> batch.outputs()[i]))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"20,2,0.9,true", "20,2,0.0,true", "70,3,0.9,true", "5,1,0.0,true", "20,2,0.9,false", "20,2,0.0,false"})
    void outputsMatchTheTextbookAndGradientsMatchFiniteDifferences(
            int width, int layers, double wantedShare, boolean vector) {
        NetworkSpec spec = new NetworkSpec("mlp", 70, 37, width, layers, NetworkSpec.Optimizer.ADAM, 1e-3, 1);
        Random random = new Random(width);
        List<Batch> batches = batches(spec, wantedShare, random);
        Network network = new VectorEngine(1, vector ? KernelChoice::best : PlainKernels::new).create(spec);
        float[] first = network.weights();
        for (int i = 0; i < first.length; i++) {
            first[i] += 0.05f * (float) random.nextGaussian();
        }
        network.load(first);
        double[] weights =
                IntStream.range(0, first.length).mapToDouble(i -> first[i]).toArray();
        assertThat(forwardAndBack(network, batches)).containsExactly(reference(spec, weights, batches), within(1e-5));

        float[] gradient = network.gradient();
        for (int i : IntStream.concat(
                        random.ints(150, 0, weights.length), IntStream.range(weights.length - 37, weights.length))
                .toArray()) {
            double[] losses = DoubleStream.of(1e-7, -1e-7)
                    .map(step -> {
                        double[] moved = weights.clone();
                        moved[i] += step;
                        return Arrays.stream(reference(spec, moved, batches))
                                .map(v -> v * v / 2)
                                .sum();
                    })
                    .toArray();
            assertThat((double) gradient[i]).isCloseTo((losses[0] - losses[1]) / 2e-7, within(2e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"MUON,0.9", "MUON,0.0", "ADAM,0.9", "ADAM,0.0"})
    void weightsAreIdenticalWhateverTheThreads(NetworkSpec.Optimizer optimizer, double wantedShare) {
        NetworkSpec spec = new NetworkSpec("mlp", 300, 37, 200, 2, optimizer, 1e-2, 1);
        List<float[]> weights = Stream.of(1, 2, 3)
                .map(threads -> {
                    try (Engine engine = new VectorEngine(threads)) {
                        Network network = engine.create(spec);
                        for (int step = 0; step < 3; step++) {
                            // Passes enough for the threads to share them.
                            forwardAndBack(network, batches(spec, wantedShare, new Random(step)));
                            forwardAndBack(network, batches(spec, wantedShare, new Random(-step)));
                            network.update();
                        }
                        return network.weights();
                    }
                })
                .toList();
        assertThat(weights.get(0))
                .isEqualTo(weights.get(1))
                .isEqualTo(weights.get(2))
                .isNotEqualTo(FirstWeights.of(spec));
    }

    @Test
    void firstWeightsHaveVarianceOneOverFanIn() {
        float[] weights = FirstWeights.of(new NetworkSpec("mlp", 400, 1, 100, 1, NetworkSpec.Optimizer.ADAM, 1, 7));
        assertThat(IntStream.range(0, 40_000)
                        .mapToDouble(i -> weights[i] * weights[i])
                        .average()
                        .orElseThrow())
                .isCloseTo(1 / 400.0, withinPercentage(3));
        assertThat(Arrays.copyOfRange(weights, 40_000, 40_100)).containsOnly(0);
    }
}
