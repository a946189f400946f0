package dev.pgfn.core.internal.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.internal.mlp.VectorEngine;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.TrainingException;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParticleGFlowNetTest {
    private static final class Counter implements Observer {
        int rows;
        int redraws;

        @Override
        public void evaluated(int count) {
            rows += count;
        }

        @Override
        public void begin(Phase phase) {
            redraws += phase == Phase.REJUVENATION ? 1 : 0;
        }
    }

    private final Counter counter = new Counter();

    private Method method(MethodType type, int size, String... settings) {
        Map<String, String> values = new HashMap<>(Map.of("width", "16", "optimizer", "adam"));
        for (int i = 0; i < settings.length; i += 2) {
            values.put(settings[i], settings[i + 1]);
        }
        Task task = SubsetTask.of(
                size,
                2 * size,
                elements -> Arrays.stream(elements)
                        .filter(element -> element % 2 == 0)
                        .count());
        return type.create(new Training(task, Settings.of(type.settings(), values), new VectorEngine(1), 1, counter));
    }

    @ParameterizedTest
    @CsvSource({"4,1,320", "32,1,320", "256,1,320", "32,3,576", "256,3,576"})
    void networkRowsInAStepDoNotGrowWithTheHorizon(int size, String block, int expected) {
        Method method = method(ParticleGFlowNet.TYPE, size, "block", block);
        method.step();
        counter.rows = 0;
        method.step();
        // The flow is not needed where the deeper transition ends at an object, which happens to some of the 64.
        assertThat(counter.rows).isBetween(expected - 40, expected);
    }

    @ParameterizedTest
    @CsvSource({"1.1,1", ".inf,0"})
    void particlesAreRedrawnOnlyWhenAFullWindowIsOverTheThreshold(String threshold, int redraws) {
        Method method = method(ParticleGFlowNet.TYPE, 40, "rhatWindow", "10", "rhatThreshold", threshold);
        Map<Integer, Double> rejuvenated = new TreeMap<>();
        for (int step = 1; step <= 25; step++) {
            method.step();
            int now = step;
            method.diagnostics((name, value) ->
                    rejuvenated.compute(now, (key, old) -> name.equals("rejuvenated") ? Double.valueOf(value) : old));
        }
        assertThat(rejuvenated).containsExactly(entry(10, (double) redraws), entry(20, (double) redraws));
        // The first particles, two checks, and a redraw after each if it was due.
        assertThat(counter.redraws).isEqualTo(3 + 2 * redraws);
    }

    private Map<Integer, Double> rhats(String threshold, String slides) {
        Method method =
                method(ParticleGFlowNet.TYPE, 40, "rhatWindow", "10", "rhatThreshold", threshold, "rhatSlides", slides);
        Map<Integer, Double> rhats = new TreeMap<>();
        for (int step = 1; step <= 25; step++) {
            method.step();
            int now = step;
            method.diagnostics((name, value) ->
                    rhats.compute(now, (key, old) -> name.equals("rhat") ? Double.valueOf(value) : old));
        }
        return rhats;
    }

    @Test
    void aSlidingWindowIsCheckedAtEveryStepUntilARedrawEmptiesIt() {
        Map<Integer, Double> sliding = rhats(".inf", "true");
        assertThat(sliding).hasSize(16);
        assertThat(rhats(".inf", "false"))
                .hasSize(2)
                .allSatisfy((step, rhat) -> assertThat(sliding.get(step)).isCloseTo(rhat, withinPercentage(0.01)));
        assertThat(rhats("1.1", "true")).containsOnlyKeys(10, 20);
    }

    @Test
    void depthIsPoissonRestrictedToTheHorizon() {
        DiscreteSampler depths = Depths.sampler("poisson", 3, Seeds.stream(1));
        double mean = Math.log(3);
        double[] weights = {0, mean, mean * mean / 2, mean * mean * mean / 6};
        double[] shares = new double[4];
        IntStream.range(0, 100_000).forEach(i -> shares[depths.sample()] += 1e-5);
        assertThat(shares)
                .containsExactly(
                        Arrays.stream(weights)
                                .map(weight -> weight / Arrays.stream(weights).sum())
                                .toArray(),
                        within(0.005));
        assertThat(Depths.sampler("poisson", 1, Seeds.stream(1)).samples(20).distinct())
                .containsExactly(1);
        assertThat(Depths.sampler("uniform", 4, Seeds.stream(1))
                        .samples(200)
                        .distinct()
                        .sorted())
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void theRelayHandsOverByItselfWithTheSameWeights() {
        Method relay = method(Relay.TYPE, 8);
        Method particles = method(ParticleGFlowNet.CALIBRATED, 8);
        Map<String, Double> seen = new HashMap<>();
        for (int step = 0; step < 3000; step++) {
            relay.step();
            relay.diagnostics(seen::put);
        }
        int handOver = seen.get("particle_steps").intValue();
        assertThat(handOver).isBetween(128, 2000);

        Method justHandedOver = method(Relay.TYPE, 8);
        for (int step = 0; step < handOver; step++) {
            justHandedOver.step();
            particles.step();
        }
        Model model = (Model) particles.snapshot();
        List<State> start = List.of(model.task().initialState());
        assertThat(((Model) justHandedOver.snapshot()).logPolicy(start)).isDeepEqualTo(model.logPolicy(start));
    }

    @Test
    void aRewardThatIsNotFiniteNamesItsObject() {
        Task task = SequenceTask.of(3, 2, values -> values[0] + values[2] == 2 && values[1] == 0 ? Double.NaN : 0);
        Method method = ParticleGFlowNet.TYPE.create(new Training(
                task,
                Settings.of(ParticleGFlowNet.TYPE.settings(), Map.of("width", "8")),
                new VectorEngine(1),
                1,
                counter));
        assertThatThrownBy(method::step)
                .isInstanceOf(TrainingException.class)
                .hasMessageContaining("NaN for the object 101");
    }
}
