package dev.pgfn.plugin.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** On simulated timings: 4% noise in each fork, a machine that drifts by up to 20%, and busy spells. */
class GateTest {
    private static final List<String> BENCHMARKS = List.of("a", "b", "c", "d");
    private static final int CHECKS = 400;
    private static final double NOISE = 0.04;

    private static final class SharedMachine implements Gate.Stopwatch {
        private final Random random;
        private final Map<String, Double> slowdowns;
        private final double noise;
        private double drift;
        private boolean busy;
        private int forks;

        SharedMachine(long seed, double noise, Map<String, Double> slowdowns) {
            this.noise = noise;
            this.random = new Random(seed);
            this.slowdowns = slowdowns;
        }

        @Override
        public Gate.Pair time(String benchmark, boolean headFirst) {
            return Gate.Pair.inOrder(headFirst, seconds(benchmark, headFirst), seconds(benchmark, !headFirst));
        }

        private OptionalDouble seconds(String benchmark, boolean head) {
            forks++;
            drift = Math.max(-0.2, Math.min(0.2, drift + 0.02 * random.nextGaussian()));
            busy ^= random.nextDouble() < (busy ? 0.1 : 0.02);
            return OptionalDouble.of(Math.exp(drift + noise * random.nextGaussian())
                    * (busy ? 1.5 : 1)
                    * (head ? slowdowns.getOrDefault(benchmark, 1.0) : 1));
        }
    }

    private static double failureRate(Map<String, Double> slowdowns) throws InterruptedException {
        return failureRate(NOISE, slowdowns);
    }

    private static double failureRate(double noise, Map<String, Double> slowdowns) throws InterruptedException {
        int failures = 0;
        for (int seed = 0; seed < CHECKS; seed++) {
            failures += new Gate(new SharedMachine(seed, noise, slowdowns), 0.1, line -> {})
                            .judge(BENCHMARKS).stream().anyMatch(Finding::fails)
                    ? 1
                    : 0;
        }
        return (double) failures / CHECKS;
    }

    @Test
    void theSameCodeAlmostNeverFails() throws InterruptedException {
        assertThat(failureRate(Map.of())).isLessThanOrEqualTo(0.005);
    }

    @Test
    void withEveryBenchmarkRightAtTheThresholdAtMostOneCheckInTwentyFails() throws InterruptedException {
        assertThat(failureRate(Map.of("a", 1.1, "b", 1.1, "c", 1.1, "d", 1.1))).isLessThanOrEqualTo(0.05);
    }

    @Test
    void aSlowdownOfAQuarterIsCaught() throws InterruptedException {
        assertThat(failureRate(Map.of("c", 1.25))).isGreaterThanOrEqualTo(0.95);
    }

    /** Two JVMs that run the same training step can differ by a tenth. */
    @Test
    void theRatesHoldWhereForksDifferAsThoseOfAStepDo() throws InterruptedException {
        assertThat(failureRate(0.07, Map.of())).isLessThanOrEqualTo(0.005);
        assertThat(failureRate(0.07, Map.of("c", 1.25))).isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void aFewWildPairsDoNotClearASlowdown() throws InterruptedException {
        Iterator<Double> wild = List.of(0.6, 1.3, 1.0).iterator();
        Gate gate = new Gate(
                (benchmark, headFirst) ->
                        new Gate.Pair(OptionalDouble.of(1), OptionalDouble.of(wild.hasNext() ? wild.next() : 1.25)),
                0.1,
                line -> {});
        assertThat(gate.judge(List.of("a"))).extracting(Finding::verdict).containsExactly(Finding.Verdict.SLOWER);
    }

    @Test
    void aBenchmarkTooNoisyToClearIsUnclearAndNotOk() throws InterruptedException {
        Gate gate = new Gate(
                (benchmark, headFirst) -> new Gate.Pair(OptionalDouble.of(1), OptionalDouble.of(headFirst ? 2 : 0.5)),
                0.1,
                line -> {});
        assertThat(gate.judge(List.of("a"))).extracting(Finding::verdict).containsExactly(Finding.Verdict.UNCLEAR);
    }

    @Property(seed = "1", tries = 300)
    void turnsAreShortAndMakeWholeCycles(
            @ForAll @IntRange(min = -90, max = 10) int tenthsOfADecade, @ForAll boolean windows) {
        double secondsPerCall = Math.pow(10, tenthsOfADecade / 10.0);
        int cycle = windows ? 512 : 1;
        Turns turns = Turns.of(secondsPerCall, cycle);
        assertThat(turns.calls() * turns.count() % cycle).isZero();
        assertThat(turns.calls() * secondsPerCall).isLessThanOrEqualTo(Math.max(0.0201, secondsPerCall));
        assertThat(turns.calls() * turns.count() * secondsPerCall).isBetween(0.79, 0.83 + (cycle + 1) * secondsPerCall);
    }

    @Test
    void onlyASuspectGetsMoreForks() throws InterruptedException {
        SharedMachine machine = new SharedMachine(3, NOISE, Map.of("c", 3.0));
        assertThat(new Gate(machine, 0.3, line -> {}).judge(BENCHMARKS))
                .extracting(Finding::fails)
                .containsExactly(false, false, true, false);
        assertThat(machine.forks).isEqualTo(2 * (3 + 3 + 6 + 3));
    }

    @Test
    void aBenchmarkThatTheBaseLacksIsNewAndCannotPassAlone() throws InterruptedException {
        Gate gate = new Gate(
                (benchmark, headFirst) -> new Gate.Pair(
                        benchmark.equals("a") ? OptionalDouble.of(1) : OptionalDouble.empty(), OptionalDouble.of(1)),
                0.1,
                line -> {});
        assertThat(gate.judge(List.of("a", "b")))
                .extracting(Finding::verdict)
                .containsExactly(Finding.Verdict.SAME, Finding.Verdict.NEW);
        assertThatThrownBy(() -> gate.judge(List.of("b"))).hasMessageContaining("none of these benchmarks in common");
    }
}
