package dev.pgfn.benchmarks.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.BenchmarkTask;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the paper says of the particles' chain, judged on its whole transition matrix under the exact policy.
 * {@link InvarianceTest} has the moves that training really makes.
 */
class ErgodicityTest {
    private static final double ROUNDING = 1e-9;

    /** The chain that goes {@code block} steps back and forward again. */
    private static final class Chain {
        private final Task task;
        private final ExactPolicy policy;
        private final List<State> objects;
        private final List<Bits> keys;
        private final double[] target;
        private final RealMatrix kernel;

        Chain(Task task, int block) {
            this.task = task;
            policy = new ExactPolicy(task);
            StateGraph graph = StateGraph.of(task).orElseThrow();
            objects = graph.objects();
            keys = objects.stream().map(task::featuresOf).toList();
            target = graph.target();
            double[][] rows = new double[target.length][target.length];
            IntStream.range(0, rows.length).forEach(from -> back(objects.get(from), block, 1, rows[from]));
            kernel = MatrixUtils.createRealMatrix(rows);
        }

        private void back(State state, int steps, double probability, double[] row) {
            if (steps == 0) {
                forward(state, probability, row);
                return;
            }
            for (int parent = 0; parent < state.parentCount(); parent++) {
                State earlier = task.copyOf(state);
                earlier.undo(parent);
                back(earlier, steps - 1, probability / state.parentCount(), row);
            }
        }

        private void forward(State state, double probability, double[] row) {
            int object = keys.indexOf(task.featuresOf(state));
            if (object >= 0) {
                row[object] += probability;
                return;
            }
            policy.at(task.featuresOf(state)).forEach((action, share) -> {
                State child = task.copyOf(state);
                child.apply(action);
                forward(child, probability * share, row);
            });
        }

        /** It is symmetric just when the chain is reversible for the target, and has the kernel's eigenvalues. */
        RealMatrix symmetrised() {
            double[] roots = Arrays.stream(target).map(Math::sqrt).toArray();
            return MatrixUtils.createRealDiagonalMatrix(roots)
                    .multiply(kernel)
                    .multiply(MatrixUtils.createRealDiagonalMatrix(
                            Arrays.stream(roots).map(root -> 1 / root).toArray()));
        }

        double[] eigenvalues() {
            RealMatrix half = symmetrised().scalarMultiply(0.5);
            return new EigenDecomposition(half.add(half.transpose())).getRealEigenvalues();
        }

        /** How many sets of objects it cannot leave. */
        long classes() {
            return Arrays.stream(eigenvalues())
                    .filter(value -> value > 1 - ROUNDING)
                    .count();
        }

        /** How many of its steps estimate a function's mean as well as one independent draw, by Poisson's equation. */
        double autocorrelationTime(double[] function) {
            RealVector weights = new ArrayRealVector(target);
            RealVector centred = new ArrayRealVector(function);
            centred.mapSubtractToSelf(weights.dotProduct(centred));
            RealVector sums = new LUDecomposition(MatrixUtils.createRealIdentityMatrix(target.length)
                            .subtract(kernel)
                            .add(new ArrayRealVector(target.length, 1).outerProduct(weights)))
                    .getSolver()
                    .solve(centred);
            RealVector weighted = centred.ebeMultiply(weights);
            return 2 * weighted.dotProduct(sums) / weighted.dotProduct(centred) - 1;
        }
    }

    private static Chain chain(String yaml, int block) {
        return new Chain(Fixtures.task(yaml).task(), block);
    }

    /** Five taxa have 105 rooted trees, which are 15 unrooted ones with 7 places for the root. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: sets, size: 4, universe: 8}                | 1 | 1
        {type: ising, rows: 2, columns: 3}                | 1 | 1
        {type: selection, features: 5, rows: 4, noiseSd: 1} | 1 | 1
        {type: phylo, taxa: 5, sites: 40, temperature: 3} | 1 | 105
        {type: phylo, taxa: 5, sites: 40, temperature: 3} | 2 | 15
        {type: phylo, taxa: 5, sites: 40, temperature: 3} | 3 | 1
        """)
    void theChainKeepsTheTargetButOnTreesItIsErgodicOnlyWithABlockOfThree(String yaml, int block, int classes) {
        Chain chain = chain(yaml, block);
        RealMatrix symmetrised = chain.symmetrised();

        assertThat(chain.kernel.preMultiply(chain.target)).containsExactly(chain.target, within(ROUNDING));
        assertThat(symmetrised.subtract(symmetrised.transpose()).getNorm()).isLessThan(ROUNDING);
        // With no eigenvalue below 0 it has no period, and its draws are never worth more than independent ones.
        assertThat(Arrays.stream(chain.eigenvalues()).min().orElseThrow()).isGreaterThan(-ROUNDING);
        assertThat(chain.classes()).isEqualTo(classes);
    }

    /** A position is redrawn in one step of d, so its value has the autocorrelation (1 - 1/d)^t. */
    @Test
    void anIndependentPositionNeedsTwoDLessOneStepsForOneDraw() {
        SequenceTask task = SequenceTask.of(5, 2, values -> 0.7 * values[0] - 0.2 * values[3]);
        Chain chain = new Chain(task, 1);
        double[] first = chain.objects.stream()
                .mapToDouble(object -> task.values(object)[0])
                .toArray();

        assertThat(chain.autocorrelationTime(first)).isCloseTo(2 * 5 - 1, within(ROUNDING));
        assertThat(new Chain(task, 5).autocorrelationTime(first)).isCloseTo(1, within(ROUNDING));
    }

    /** A move evaluates the policy once and a rollout d times, so the chain gains only where it needs under d moves for a draw. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: sets, size: 4, universe: 8} | 4.2
        {type: ising, rows: 2, columns: 3} | 12.5
        """)
    void aMarginalNeedsThisManyMovesForOneIndependentDraw(String yaml, double moves) {
        Chain chain = chain(yaml, 1);
        BenchmarkTask task = BenchmarkTask.of(chain.task);

        double mean = IntStream.range(0, task.components().size())
                .mapToDouble(component -> chain.autocorrelationTime(chain.objects.stream()
                        .mapToDouble(object -> Arrays.stream(task.componentsOf(object))
                                .filter(own -> own == component)
                                .count())
                        .toArray()))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(moves, within(0.05));
    }
}
