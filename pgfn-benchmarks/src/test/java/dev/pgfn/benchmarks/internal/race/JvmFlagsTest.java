package dev.pgfn.benchmarks.internal.race;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmFlagsTest {
    @ParameterizedTest
    @CsvSource({
        "avx2 avx512f avx512dq avx512cd avx512bw avx512vl, true, true",
        "avx2 avx512f avx512dq avx512cd avx512bw avx512vl, false, false",
        "avx2 avx512f avx512pf avx512er avx512cd, true, false",
        "avx2 fma, true, false"
    })
    void avx512IsTurnedOnOnlyWhereTheProcessorHasItAndNobodyChoseALevel(
            String features, boolean defaultsToAvx2, boolean expected) {
        assertThat(JvmFlags.of("model\t: 85\nflags\t\t: " + features + "\n", defaultsToAvx2, false)
                        .contains("-XX:UseAVX=3"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "avx2 fma, true, false, false",
        "asimd, false, false, false",
        "avx2 avx512f avx512dq avx512bw avx512vl, false, false, false",
        "avx2 avx512f avx512dq avx512bw avx512vl, true, false, true",
        "avx2 avx512f avx512dq avx512bw avx512vl, false, true, true"
    })
    void theChecksOfBoundsAreLeftOutOnlyUnderAvx512(
            String features, boolean defaultsToAvx2, boolean usesAvx512, boolean expected) {
        assertThat(JvmFlags.of(features, defaultsToAvx2, usesAvx512).contains(JvmFlags.NO_BOUNDS_CHECKS))
                .isEqualTo(expected);
    }
}
