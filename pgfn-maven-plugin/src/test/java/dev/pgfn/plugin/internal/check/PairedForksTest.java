package dev.pgfn.plugin.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With real forks; no time is judged. */
class PairedForksTest {
    @TempDir
    Path folder;

    @Test
    void eachSideGetsATime() throws InterruptedException {
        BenchmarkRunner runner = new BenchmarkRunner(GateTrials.classpath(), null, folder);
        Gate.Pair pair = new PairedForks(runner, runner).time("reward/ising-100/fast", true);
        assertThat(List.of(pair.base().orElseThrow(), pair.head().orElseThrow()))
                .allMatch(seconds -> seconds > 0);
    }

    @Test
    void aSideThatLacksTheBenchmarkGetsNone() throws InterruptedException {
        Gate.Pair pair = new PairedForks(
                        new BenchmarkRunner(GateTrials.classpath(), "unheard-of", folder),
                        new BenchmarkRunner(GateTrials.classpath(), "{type: ising, rows: 6}", folder))
                .time("reward/custom/fast", true);
        assertThat(pair.base()).isEmpty();
        assertThat(pair.head()).isPresent();
    }

    @Test
    void aForkThatFailsIsAnError() {
        BenchmarkRunner broken = new BenchmarkRunner(List.of(folder), null, folder);
        assertThat(broken.takesTurns()).isFalse();
        assertThat(new BenchmarkRunner(GateTrials.classpath(), null, folder).takesTurns())
                .isTrue();
        assertThatThrownBy(() -> new PairedForks(broken, broken).time("reward/bits-64/fast", false))
                .hasMessageContaining("The benchmark reward/bits-64/fast failed");
    }
}
