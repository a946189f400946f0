package dev.pgfn.plugin.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.plugin.internal.StoredRun;
import org.junit.jupiter.api.Test;

class OutcomeTest {
    @Test
    void aTieOfManyCountsThemInItsHeadlineAndNamesThemBelow() {
        Outcome outcome = Outcome.ofSampling(StoredRun.experiment("hard-glass"));
        assertThat(outcome.headline()).isEqualTo("5 methods tie at the noise floor");
        assertThat(outcome.detail())
                .contains("They are Trajectory balance; ", "Adaptive Teachers", "Local Search")
                .doesNotContain("Parallel tempering");
    }
}
