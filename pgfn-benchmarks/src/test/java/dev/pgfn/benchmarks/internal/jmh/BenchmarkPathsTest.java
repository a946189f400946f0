package dev.pgfn.benchmarks.internal.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BenchmarkPathsTest {
    private static List<String> cells(String choice) {
        return BenchmarkPaths.parse(choice, null, Path.of("")).stream()
                .map(BenchmarkPath::toString)
                .toList();
    }

    @Test
    void pathsExpandAndLeaveOutWhatDoesNotApply() {
        assertThat(cells("step/sets-32,ising-100/pc,tb+reward/sets-32/all"))
                .containsExactly(
                        "step/sets-32/tb/muon/vector/1",
                        "step/ising-100/pc/muon/vector/1",
                        "step/ising-100/tb/muon/vector/1",
                        "reward/sets-32/fast");
        assertThat(cells("peer")).hasSize(24);
        assertThat(Stream.of("default", "gate", "kernels", "rewards"))
                .allSatisfy(set -> assertThat(cells(set)).isNotEmpty());
    }

    @Test
    void aMistakeNamesTheNearestChoice() {
        assertThatThrownBy(() -> cells("step/sets-33")).hasMessageContaining("Did you mean 'sets-32'?");
        assertThatThrownBy(() -> cells("step/sets-32/pc")).hasMessageContaining("names no benchmark");
        assertThatThrownBy(() -> cells("step/custom")).hasMessageContaining("needs -Dpgfn.task");
    }

    @Test
    void aResultGivesItsPathBack() {
        assertThat(BenchmarkPath.ofResult(
                        KernelBenchmark.class.getName() + ".muon", Map.of("rows", "64", "kernels", "plain")))
                .contains(BenchmarkPath.of("kernel/muon/64/plain"));
        assertThat(BenchmarkPath.ofResult("org.other.Benchmark.run", Map.of())).isEmpty();
    }
}
