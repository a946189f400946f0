package dev.pgfn.core.internal.spelling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    private static final List<String> VALID = List.of("bits", "sets", "rate", "budget", "pgfn", "flowRate");

    @ParameterizedTest
    @CsvSource({
        "budjet,budget",
        "pgnf,pgfn",
        "set,sets",
        "lr,rate",
        "learning_rate,rate",
        "flow_rate,flowRate",
        "grid,",
        "x,",
        "hypergrid,"
    })
    void aSuggestionIsNearOrAKnownSynonym(String typed, String meant) {
        assertThat(Spelling.nearest(typed, VALID)).isEqualTo(Optional.ofNullable(meant));
    }

    @Test
    void withNothingNearTheValidNamesAreListed() {
        assertThat(Spelling.unknown("task", "grid", List.of("bits", "sets")))
                .isEqualTo("unknown task 'grid'. Choose from: bits, sets.");
    }
}
