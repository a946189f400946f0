package dev.pgfn.benchmarks.internal.task.ising;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.core.internal.LogSpace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class IsingTaskTest {
    private static final String GRAPH = "4 3\n1 2 1\n2 3 -2.5\n4 1 7\n";

    @ParameterizedTest
    @CsvSource({"3,7.1153734", "4,12.5985026", "10,78.6880562"})
    void logZMatchesTheKnownValues(int side, double expected) {
        assertThat(Fixtures.task("{type: ising, rows: " + side + "}").facts().logZ())
                .isCloseTo(expected, within(1e-7));
    }

    @Property(tries = 30, seed = "1")
    void theTransferMatrixEqualsEnumeration(
            @ForAll @IntRange(min = 2, max = 4) int rows,
            @ForAll @IntRange(min = 2, max = 3) int columns,
            @ForAll @IntRange(min = -9, max = 9) int coupling) {
        Scoring scoring = Fixtures.task("{type: ising, rows: " + rows + ", columns: " + columns + ", coupling: "
                + coupling + ", field: -0.7, temperature: 3}");
        double[] logRewards = IntStream.range(0, 1 << rows * columns)
                .mapToDouble(spins -> ((IsingTask) scoring.task())
                        .logReward(IntStream.range(0, rows * columns)
                                .map(i -> (spins >> i) & 1)
                                .toArray()))
                .toArray();
        assertThat(scoring.facts().logZ()).isCloseTo(LogSpace.sum(logRewards), within(1e-9));
    }

    @Test
    void theBestLatticeScoresPointSixASpin() {
        assertThat(Fixtures.task("{type: ising, rows: 15, columns: 20}")
                        .task()
                        .parse("1".repeat(300))
                        .logReward())
                .isCloseTo(180, within(1e-9));
    }

    @Test
    void aGraphsLogRewardIsTwiceTheCutLessAllWeights(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("g"), GRAPH);
        assertThat(Fixtures.task("{type: ising, data: g}", folder)
                        .task()
                        .parse("1000")
                        .logReward())
                .isEqualTo(2 * 8 - 5.5);
    }

    static Stream<String> spellings() {
        return Stream.of(
                GRAPH.replace("\n", "  \r\n\r\n"),
                "\uFEFF" + GRAPH.replace(' ', '\t'),
                "% by rudy\nMy graph\n" + GRAPH,
                GRAPH.replace(' ', ','),
                GRAPH.replace(' ', ';').replace('.', ','),
                GRAPH.replace("4 1 7", "1 4 7.0e0"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameGraph(String text) {
        assertThat(EdgeListReader.read(Fixtures.text(text)).digest())
                .isEqualTo(EdgeListReader.read(Fixtures.text(GRAPH)).digest());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 2/1 2 1/2 4 1 | line 3: spin '4' is out of range
            3 2/0 2 1/2 3 1 | line 2: spin '0' is out of range
            3 3/1 2 1/2 3 1 | line 1: the header promises 3 edges, but the file has 2
            3 1/1 2 1/2 3 1 | line 1: the header promises 1 edges, but the file has 2
            3 2/1 2 1/2 3   | line 3: an edge is three numbers
            3 1/2 2 1       | line 2: the edge joins spin 2 to itself
            3 1/1 2 x       | line 2: the weight 'x' is not a number
            1 2 1/2 3 1     | line 1: an edge list starts with two whole numbers
            """)
    void aFaultIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> EdgeListReader.read(Fixtures.text(text.replace('/', '\n'))))
                .hasMessageStartingWith("file, " + message);
    }

    @Test
    void everyMutantIsReadOrRefused() {
        Fixtures.fuzz(GRAPH, EdgeListReader::read);
    }

    @ParameterizedTest
    @CsvSource({"G11.txt,800,1600", "G14.txt,800,4694", "g05_60.0,60,885", "pm1s_80.0,80,316", "t2g10_5555,100,200"})
    void publishedGraphsHaveTheirShapes(String file, long spins, long edges) {
        assertThat(Fixtures.task("{type: ising, data: ising/" + file + "}", Fixtures.publishedData())
                        .facts()
                        .shape())
                .isEqualTo(Map.of("spins", spins, "edges", edges));
    }
}
