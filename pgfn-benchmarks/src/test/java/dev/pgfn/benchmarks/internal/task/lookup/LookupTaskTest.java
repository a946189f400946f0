package dev.pgfn.benchmarks.internal.task.lookup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.TaskCheck;
import dev.pgfn.core.settings.Settings;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LookupTaskTest {
    private static final String GOOD = "sequence,score\nAA,1\nAC,2\nCA,3\nCC,4\n";

    private static LookupTask read(String table, String... settings) {
        return read(Fixtures.text(table), settings);
    }

    private static LookupTask read(TextFile file, String... settings) {
        return LookupTask.read(
                file,
                Settings.of(
                        LookupTask.TYPE.settings(),
                        Stream.of(settings)
                                .map(pair -> pair.split("="))
                                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"any", "append"})
    void theRewardIsAScaledPowerAboveAFloorInEitherOrder(String order) {
        LookupTask task = read(GOOD.replace("AA,1", "aa,-1"), "scale=10", "exponent=3", "floor=0.5", "order=" + order);
        TaskCheck.verify(task);
        assertThat(Stream.of("AA", "AC", "ca", "CC")
                        .mapToDouble(text -> Math.exp(task.parse(text).logReward()))
                        .toArray())
                .containsExactly(new double[] {0.5, 80, 270, 640}, within(1e-9));
        assertThat(Math.exp(StateGraph.of(task).orElseThrow().logZ())).isCloseTo(990.5, within(1e-9));
        assertThat(task.format(task.stateOf(0, 1))).isEqualTo("AC");
    }

    @Test
    void tfBind8HasItsKnownAnswers() {
        Scoring scoring = Fixtures.task(
                "{type: lookup, data: lookup/tfbind8.tsv.gz, score: y, scale: 10, exponent: 3, floor: 0.001}",
                Fixtures.publishedData());
        assertThat(Fixtures.exact(scoring).logZ()).isCloseTo(11.462147, within(1e-6));
        assertThat(scoring.facts().derived().get("meanReward")).isCloseTo(3.319955, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        CA,3 | ""     | line 1: the sequence 'CA' is missing
        CA,3 | AC,3   | line 4: the sequence 'AC' is on line 3 too
        CA,3 | CAA,3  | line 4: the sequence 'CAA' has 3 letters, but most have 2
        CA,3 | CA,0   | line 4: the score 0.0 gives a reward of 0 or less
        CA,3 | CA,-3  | line 4: the score -3.0 gives a reward of 0 or less
        """)
    void aBadTableIsNamedByItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> read(GOOD.replace(good, bad))).hasMessageContaining(message);
    }

    @Test
    void damagedTablesEndInATaskOrAMessage() {
        Fixtures.fuzz(GOOD, LookupTaskTest::read);
    }
}
