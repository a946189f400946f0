package dev.pgfn.plugin.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.core.internal.registry.Registry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which entrants count as the paper's methods. */
class ReadingTest {
    private static final Registry REGISTRY = Registry.load();

    private static Map<String, String> settings(String type, Map<String, String> given) {
        return REGISTRY.method(type).settingsFrom(given).asText();
    }

    private static List<Reading> readings(String method, String type, Map<String, String> settings) {
        var entrant = new Experiment.Entrant("entrant", new Configuration(type, settings), false, null, null);
        return Reading.all(List.of(Reading.Choice.values())).stream()
                .filter(reading -> reading.isPlayedBy(method, entrant))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pgfn", "tb", "at", "ace", "sa", "ls"})
    void anyOtherValueOfAnySettingIsNotThePapers(String method) {
        Map<String, String> usual = settings(method, Map.of());
        assertThat(readings(method, method, usual)).contains(Reading.USUAL);
        assertThat(usual.keySet())
                .filteredOn(setting -> !PaperSettings.OF_THE_PLATFORM.contains(setting))
                .contains("rate", "width", "batch")
                .allSatisfy(setting -> {
                    Map<String, String> other = new HashMap<>(usual);
                    other.put(setting, "3");
                    assertThat(readings(method, method, other)).as(setting).isEmpty();
                });
    }

    @ParameterizedTest
    @CsvSource({
        "pgfn,rate,1e-3,our usual choices",
        "pgfn,threads,2,our usual choices",
        "pgfn,rhatWindow,8,the short R-hat window",
        "pgfn,rhatSlides,true,a window that slides",
        "pgfn,rhatWindow,256,",
        "pgfn,rhatWindow,1024,",
        "pgfn,block,4,a block that can move a tree",
        "pgfn,block,2,",
        "pgfn,calibrate,yes,a calibrated start",
        "pgfn-calibrated,calibrate,true,a calibrated start",
        "pgfn-relay,calibrate,true,"
    })
    void anOpenChoiceHasItsTwoValuesAndNoOther(String type, String setting, String value, String reading) {
        assertThat(readings("pgfn", type, settings(type, Map.of(setting, value))))
                .map(Reading::toString)
                .isEqualTo(reading == null ? List.of() : List.of(reading));
    }

    @Test
    void aRunThatIsOlderThanASettingHasItsDefault() {
        assertThat(readings("pgfn", "pgfn", Map.of("batch", "64"))).containsExactly(Reading.USUAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pgfn", "tb", "at", "ace", "sa", "ls"})
    void theDefaultsAreThoseThatThePaperPrints(String method) {
        assertThat(settings(method, Map.of()))
                .containsAllEntriesOf(Map.of(
                        "optimizer", "muon",
                        "batch", "64",
                        "rate", "0.001",
                        "flowRate", "0.01",
                        "width", "256",
                        "layers", "2"));
    }
}
