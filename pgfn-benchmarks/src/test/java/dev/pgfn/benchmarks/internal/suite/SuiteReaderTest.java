package dev.pgfn.benchmarks.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.BuiltInTasks;
import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.task.TaskType;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuiteReaderTest {
    private static final String SUITE = """
            budget: 30s
            seeds: 2
            experiments:
              - name: small
                task: {type: sets, size: 3, universe: 6}
                methods:
                  - pgfn
                  - {type: tb, name: mine, rate: 1e-3}
            """;

    private static Suite read(String text, Overrides overrides) {
        return SuiteReader.read(
                new SuiteSource("test", Fixtures.text(text), Path.of("")), overrides, Fixtures.REGISTRY, Fixtures.CODE);
    }

    private static Suite read(String text) {
        return read(text, Overrides.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            budget:      | budgit:            | line 1: unknown key 'budgit'. Did you mean 'budget'?
            30s          | 0s                 | line 1: a budget of '0s' is impossible
            30s          | 0                  | line 1: '0' is not a positive number with a unit
            30s          | 2.5 steps          | line 1: a budget of '2.5 steps' is impossible
            seeds: 2     | seeds: 0           | line 2: 'seeds' must be a whole number from 1
            seeds: 2     | budget: 1s         | line 2: the key 'budget' is given twice
            type: sets   | type: set          | line 5: unknown task 'set'. Did you mean 'sets'?
            type: sets   | type:sets          | line 5: the key 'type' is missing
            size: 3      | size: 7            | line 5: 'size' is 7, above the universe of 6
            size: 3      | sise: 3            | line 5: unknown key 'sise'. Did you mean 'size'?
            universe: 6  | data: nowhere.csv  | line 5: 'data' names
            - pgfn       | - pgnf             | line 7: unknown method 'pgnf'. Did you mean 'pgfn'?
            - pgfn       | - pc               | line 7: pc fills in a sequence's positions
            - pgfn       | - {type: pgfn, block: 4} | line 7: 'block' is 4, but an object of this task has only 3
            - pgfn       | - {type: ls, batch: 12}  | line 7: 'batch' must be a multiple of 8
            name: mine   | name: pgfn         | line 8: two methods are named 'pgfn'
            rate: 1e-3   | rate: -1           | line 8: 'rate' must be a finite number above 0, not '-1'
            rate: 1e-3   | rate: []           | line 8: the list is empty
            rate: 1e-3   | optimizer: adan    | line 8: 'optimizer' has an unknown value 'adan'. Did you mean 'adam'?
            rate: 1e-3}  | rate: 1e-3         | line 9: this is not valid YAML
            """)
    void aFaultIsNamedWithItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> read(SUITE.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("file, " + message);
    }

    @Test
    void aRunThatCannotFitIsRefusedWithTheSizeThatItNeeds() {
        String large = SUITE.replace("{type: sets, size: 3, universe: 6}", "{type: ising, rows: 60}");
        assertThatThrownBy(() -> read(large))
                .hasMessageMatching("file, line 8: tb needs about 4\\.\\d GB .*heap: 5g.*");
        assertThat(read("heap: 5g\n" + large).heapMegabytes()).isEqualTo(5120);
    }

    @Test
    void deepNestingAndEndlessAliasesAreRefused() {
        assertThatThrownBy(() -> read("experiments: " + "[".repeat(50_000))).hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> read("experiments: [&a {<<: *a}]")).isInstanceOf(InputException.class);
    }

    @Test
    void spellingAndLetterCaseDoNotChangeARun() {
        String typed = "\uFEFF"
                + SUITE.replace("30s", "0.5 MIN")
                        .replace("1e-3", "0.001")
                        .replace("type: sets", "Type: Sets")
                        .replace("- pgfn", "- PGFN")
                        .replace("\n", " \r\n");
        assertThat(read(typed).plan()).isEqualTo(read(SUITE).plan());
    }

    @Test
    void listsExpandIntoRunsThatAreInterleavedBySeed() {
        Suite suite = read(SUITE.replace("rate: 1e-3", "rate: [1e-3, 3e-3]").replace("size: 3", "size: [2, 3]"));
        assertThat(suite.plan().experiments())
                .extracting(Experiment::name)
                .containsExactly("small size=2", "small size=3");
        assertThat(suite.select("small size=3"))
                .extracting(run -> run.seed() + " " + run.method())
                .containsExactly(
                        "1 pgfn",
                        "1 mine rate=1e-3",
                        "1 mine rate=3e-3",
                        "2 mine rate=1e-3",
                        "2 mine rate=3e-3",
                        "2 pgfn");
        assertThat(suite.select("mine rate=3e-3"))
                .hasSize(4)
                .allSatisfy(run -> assertThat(run.training().settings()).containsEntry("rate", "0.003"));
    }

    @Test
    void theCommandLineBeatsTheFileAndAMethodsOwnSettingBeatsTheDefaults() {
        Suite suite = read(
                "defaults: {rate: 0.5, block: 2}\n" + SUITE,
                new Overrides("10 steps", "4,9", null, null, null, Map.of()));
        assertThat(suite.plan().runs())
                .extracting(run -> run.seed() + " " + run.budget() + " "
                        + run.training().settings().get("rate") + " "
                        + run.training().settings().get("block"))
                .containsExactly(
                        "4 10 steps 0.5 2", "4 10 steps 0.001 null", "9 10 steps 0.001 null", "9 10 steps 0.5 2");
    }

    @Test
    void smokeCoversEveryMethodOnEverySimulatedTaskThatItCanHandle() {
        Plan smoke = SuiteReader.read(
                        SuiteSource.find("smoke", Path.of("")), Overrides.NONE, Fixtures.REGISTRY, Fixtures.CODE)
                .plan();
        assertThat(smoke.experiments())
                .extracting(experiment -> experiment.task().type())
                .containsExactlyElementsOf(new BuiltInTasks()
                        .tasks().stream()
                                .map(TaskType::name)
                                .filter(name -> !Set.of("lookup", "program").contains(name))
                                .toList());
        // Three methods take only sequences. The glass and the Potts model are such too, so two runs on each are
        // enough.
        assertThat(smoke.runs()).hasSize(7 * Fixtures.REGISTRY.methods().size() - 12 + 4);
    }

    @ParameterizedTest
    // The hours leave out the tuning and the references.
    @CsvSource({"paper,18,20", "fair,3,4", "shared,0.7,1.5"})
    void theLongSuitesFitTheirHoursAndTakeAUsersAlignment(String name, double least, double most) {
        Suite suite = SuiteReader.read(
                SuiteSource.find(name, Path.of(System.getProperty("pgfn.test.root"))),
                new Overrides(null, null, null, null, "examples/data/birds.fasta", Map.of()),
                Fixtures.REGISTRY,
                Fixtures.CODE);
        assertThat(suite.plan().runs().stream()
                                .mapToDouble(suite.expectedSeconds())
                                .sum()
                        / 3600)
                .isBetween(least, most);
        assertThat(suite.plan().experiments())
                .filteredOn(experiment -> experiment.name().endsWith("phylo"))
                .singleElement()
                .satisfies(experiment -> assertThat(experiment.facts().shape()).containsEntry("taxa", 10L));
    }

    @Test
    void everyMutantIsReadOrRefused() {
        Fixtures.fuzz(SUITE.replace("size: 3, universe: 6", "size: 1, universe: 2"), file -> read(file.text()));
    }

    private static Overrides naming(String property, String file) {
        return new Overrides(null, null, null, null, null, Map.of(property, file));
    }

    @Test
    void anExperimentWithADataPropertyRunsOnlyWhereThatNamesItsFile() {
        String suite = SUITE + "  - {name: cut, task: ising, dataProperty: Graph, methods: [pt]}";
        String petersen = Path.of(System.getProperty("pgfn.test.root"), "examples/data/petersen.txt")
                .toString();

        assertThat(read(suite).plan().experiments()).hasSize(1);
        assertThat(read(suite).notes()).singleElement().asString().contains("add -Dpgfn.data.graph=<file>");
        Suite named = read(suite, naming("graph", petersen));
        assertThat(named.notes()).isEmpty();
        assertThat(named.plan().experiments().get(1).task().settings()).containsEntry("data", petersen);
        assertThatThrownBy(() -> read(suite, naming("grpah", petersen)))
                .hasMessageContainingAll("-Dpgfn.data.grpah", "Use one of graph");
        assertThatThrownBy(() -> read(suite, naming("graph", "absent.txt")))
                .hasMessageContainingAll("-Dpgfn.data.graph", "absent.txt");
        assertThatThrownBy(() -> read(suite.replace("task: ising", "task: bits"), naming("graph", petersen)))
                .hasMessageContaining(
                        "line 9: 'dataProperty' stands for a task's 'data', which this task does not take");
    }

    @Test
    void inTheHardSuiteEveryEntrantWithAChoiceTunesForTheSameTime() {
        Suite hard = SuiteReader.read(
                SuiteSource.find("hard", Path.of("")), Overrides.NONE, Fixtures.REGISTRY, Fixtures.CODE);
        assertThat(hard.plan().experiments())
                .hasSize(5)
                .extracting(Experiment::tuning)
                .allSatisfy(tuning -> assertThat(tuning.methods())
                        .hasSizeGreaterThanOrEqualTo(9)
                        .allSatisfy(search -> assertThat(IntStream.range(0, 3)
                                        .mapToDouble(round -> tuning.candidatesIn(search, round)
                                                * tuning.budgetOf(search, round).amount())
                                        .toArray())
                                .containsExactly(new double[] {40, 40, 40}, within(0.05))));
    }
}
