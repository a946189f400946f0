package dev.pgfn.benchmarks.internal.task.phylo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.benchmarks.internal.task.NameList;
import dev.pgfn.benchmarks.internal.task.phylo.alignment.Alignment;
import dev.pgfn.benchmarks.internal.task.plain.PlainRewards;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.internal.mlp.VectorEngine;
import dev.pgfn.core.internal.random.RandomObjects;
import dev.pgfn.core.method.Chains;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhyloTaskTest {
    private static PhyloTask simulated(int taxa) {
        return (PhyloTask)
                Fixtures.task("{type: phylo, sites: 300, taxa: " + taxa + "}").task();
    }

    @Property(tries = 40, seed = "1")
    void theIncrementalScoreEqualsAFullRecount(@ForAll @IntRange(min = 4, max = 14) int taxa, @ForAll long seed) {
        UniformRandomProvider random = Seeds.stream(seed);
        byte[][] sites = new byte[taxa][400];
        for (byte[] row : sites) {
            // Any set of states, and repeated columns so that patterns have weights.
            IntStream.range(0, 400)
                    .forEach(site ->
                            row[site] = site < 150 ? (byte) (1 + random.nextInt(31)) : row[site % 7 * site % 11]);
        }
        Alignment alignment = new Alignment(NameList.numbered("t", taxa), sites, List.of());
        PhyloTask task = new PhyloTask(alignment, false, 1);
        Chains chains = uniformChains(task, 1 + random.nextInt(taxa - 1), seed);
        for (int move = 0; move < 30; move++) {
            chains.propose(false);
            assertThat(-chains.candidateLogReward(0))
                    .isEqualTo(PlainRewards.parsimony(
                            alignment,
                            PlainRewards.joins(Newick.parse(task.format(chains.candidate(0))), alignment.taxa())));
            if (random.nextBoolean()) {
                chains.accept(0);
            }
        }
    }

    private static Chains uniformChains(Task task, int block, long seed) {
        Training training =
                new Training(task, Settings.of(Training.SETTINGS, Map.of()), new VectorEngine(1), seed, Observer.NONE);
        Chains chains = new Chains(training, null, 1, block);
        chains.start(new State[] {RandomObjects.draw(task, training.random()::nextInt)});
        return chains;
    }

    @Test
    void aMoveRescoresOnlyTheNodesThatItChanged() {
        Chains chains = uniformChains(simulated(30), 3, 1);
        for (int move = 0; move < 100; move++) {
            chains.propose(false);
            chains.accept(0);
        }
        assertThat(((Forest) chains.candidate(0)).nodesScored()).isEqualTo(29 + 99 * 3);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,9", "3,945"})
    void theParticlesReachEveryTreeOfSixTaxaOnlyWithABlockOfThree(int block, int reached) {
        // 945 rooted trees; a block of 2 only moves the root, among the 9 branches of one unrooted tree.
        PhyloTask task = simulated(6);
        Chains chains = uniformChains(task, block, 1);
        Set<String> seen = new HashSet<>();
        for (int move = 0; move < 100_000; move++) {
            chains.propose(false);
            chains.accept(0);
            seen.add(task.format(chains.current(0)));
        }
        assertThat(seen).hasSize(reached);
    }

    @Test
    void withABlockOfOnePgfnAsksOnlyForItsFirstTrees() {
        PhyloTask task = simulated(12);
        MethodType type = Fixtures.REGISTRY.method("pgfn");
        Set<String> seen = new HashSet<>();
        Fixtures.train(
                type.create(new Training(
                        task, Fixtures.settings(type, "width=8 batch=4"), new VectorEngine(1), 1, new Observer() {
                            @Override
                            public void rewarded(State object, double logReward) {
                                seen.add(task.format(object));
                            }
                        })),
                200);
        assertThat(seen).hasSize(4);
    }

    @Test
    void featuresTellAllTreesApartAndNewickComesBack() {
        PhyloTask task = simulated(6);
        List<State> trees = StateGraph.of(task).orElseThrow().objects();
        assertThat(trees)
                .hasSize(945)
                .allSatisfy(tree -> assertThat(task.featuresOf(task.parse(task.format(tree))))
                        .isEqualTo(task.featuresOf(tree)));
    }

    @Test
    void newickIsReadAsProgramsWriteIt() {
        Alignment alignment =
                Alignment.read(Fixtures.text(">A b\nAAC-\n>it's\nAAC-\n>c1 Homo sapiens\nAGTA\n>d\nCGT?\n"));
        PhyloTask task = new PhyloTask(alignment, false, 1);
        assertThat(task.parse("[&U] ((A_b:0.1,'it''s':1e-3)95:2, c1, D);").logReward())
                .isEqualTo(-4);
        assertThat(new PhyloTask(alignment, true, 2)
                        .parse("(('A b','it''s'),(c1,d))")
                        .logReward())
                .isEqualTo(-1.5);
        assertThatThrownBy(() -> task.parse("((A_b,'it''s'),(c1,e));")).hasMessageContaining("unknown taxon 'e'");
        assertThatThrownBy(() -> task.parse("((A_b,'it''s'),c1);")).hasMessageContaining("lacks the taxon 'd'");
        assertThatThrownBy(() -> task.parse("((A_b,d),(c1,d));")).hasMessageContaining("twice");
        assertThatThrownBy(() -> task.parse("((A_b,'it''s',c1),d);")).hasMessageContaining("3 children");
        assertThatThrownBy(() -> task.parse("(".repeat(100_000))).hasMessageContaining("nested deeper");
        Fixtures.fuzz("((A_b:0.1,'it''s')9:2,[x]c1,d);", file -> {
            try {
                task.parse(file.text()).logReward();
            } catch (InputException e) {
                throw file.error(1, e.reason());
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"DS1,27,1949,4026,791", "DS2,29,2520,6223,5104", "DS5,50,378,1491,1485"})
    void publishedTreesHaveTheirScores(String name, int taxa, int sites, int withGaps, int withoutGaps)
            throws IOException {
        Path folder = Fixtures.publishedData().resolve("phylo");
        Alignment alignment = Alignment.read(TextFile.read(folder.resolve(name + ".fasta")));
        String tree = Files.readString(folder.resolve(name + ".best.nwk"));
        assertThat(alignment.sites()).hasDimensions(taxa, sites);
        assertThat(new PhyloTask(alignment, false, 1).parse(tree).logReward()).isEqualTo(-withGaps);
        assertThat(new PhyloTask(alignment, true, 1).parse(tree).logReward()).isEqualTo(-withoutGaps);
    }
}
