package dev.pgfn.benchmarks.internal.task.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.core.score.ExactAnswers;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.SequenceTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelectionTaskTest {
    @TempDir
    Path folder;

    private static Study simulated(int features, int rows) {
        return SelectionTask.study(
                Settings.of(SelectionTask.TYPE.settings(), Map.of("features", "" + features, "rows", "" + rows)));
    }

    private Scoring fromTable(String table, String more) throws IOException {
        Files.writeString(folder.resolve("t.csv"), table.replace('/', '\n'));
        return Fixtures.task("{type: selection, data: t.csv, response: y" + more + "}", folder);
    }

    @Property(tries = 60, seed = "1")
    void theTwoLikelihoodsAgree(
            @ForAll @IntRange(min = 1, max = 30) int features,
            @ForAll @IntRange(min = 2, max = 60) int rows,
            @ForAll long seed) {
        Study study = simulated(features, rows);
        int[] included = new Random(seed).ints(features, 0, 2).toArray();
        assertThat(new SelectionTask(study, false, SequenceTask.Order.ANY).logReward(included))
                .isCloseTo(new SelectionTask(study, true, SequenceTask.Order.ANY).logReward(included), within(1e-8));
        GramLikelihood gram = new GramLikelihood(study.training(), 0.3, 2);
        assertThat(gram.of(included))
                .isCloseTo(
                        gram.byLibrary(IntStream.range(0, features)
                                .filter(i -> included[i] == 1)
                                .toArray()),
                        within(1e-8));
    }

    @Test
    void thePredictiveIsTheGaussianOfThePosteriorCoefficients() {
        Study study = simulated(5, 20);
        int[] columns = {0, 2, 3};
        RealMatrix x = new Array2DRowRealMatrix(study.training().x())
                .getSubMatrix(IntStream.range(0, 20).toArray(), columns);
        RealMatrix heldOut = new Array2DRowRealMatrix(study.heldOut().x())
                .getSubMatrix(IntStream.range(0, 64).toArray(), columns);
        RealMatrix sigma = MatrixUtils.inverse(x.transpose()
                .multiply(x)
                .add(MatrixUtils.createRealIdentityMatrix(3))
                .scalarMultiply(100));
        double[] mean = heldOut.operate(
                sigma.scalarMultiply(100).operate(x.preMultiply(study.training().y())));
        RealMatrix covariance = heldOut.multiply(sigma)
                .multiply(heldOut.transpose())
                .add(MatrixUtils.createRealIdentityMatrix(64).scalarMultiply(0.01));
        double expected = Math.log(new MultivariateNormalDistribution(
                        mean,
                        covariance
                                .add(covariance.transpose())
                                .scalarMultiply(0.5)
                                .getData())
                .density(study.heldOut().y()));
        assertThat(new SelectionTask(study, false, SequenceTask.Order.ANY).logPredictive(new int[] {1, 0, 1, 1, 0}))
                .isCloseTo(expected, within(1e-7));
    }

    @Test
    void simulatedPredictorsHaveThePapersCovariance() {
        double[][] gram = GramLikelihood.gram(simulated(3, 40_000).training().x());
        assertThat(DoubleStream.of(gram[2][2], gram[1][2], gram[0][2])
                        .map(sum -> sum / 40_000)
                        .toArray())
                .containsExactly(new double[] {1, 0.8, 0.64}, within(0.03));
    }

    @Test
    void theDefaultNoiseIsTheResidualSdOfTheFullFit() throws IOException {
        // The correlation is 0.8, so the standardised residuals' squares sum to 3 · 0.36, over 2 degrees of freedom.
        TaskFacts facts = fromTable("id,a,y/p,1,1/q,2,3/r,3,2/s,4,4", ", ignore: id, holdout: 0")
                .facts();
        assertThat(facts.derived().get("noiseSd")).isCloseTo(Math.sqrt(0.54), within(1e-12));
        assertThat(facts.shape()).containsEntry("features", 1L);
    }

    @Test
    void badTablesAreNamed() {
        assertThatThrownBy(() -> fromTable("a,b,y/1,5,1/2,5,3/3,5,2/4,5,4", ""))
                .hasMessageContaining("t.csv, line 1: column 'b' is constant");
        assertThatThrownBy(() -> fromTable("a,b,y/1,5,1/2,6,3/3,5,2", ", holdout: 0"))
                .hasMessageContaining("'noiseSd' is needed");
        assertThatThrownBy(() -> fromTable("age,y/1,1/2,3/3,2", ", ignore: [agee]"))
                .hasMessageContaining("Did you mean 'age'?");
    }

    @Test
    void theDiabetesTableGivesTheKnownAnswers() {
        ExactAnswers facts = Fixtures.exact(Fixtures.task(
                "{type: selection, data: regression/diabetes.data, response: Y, noiseSd: 0.7, holdout: 0}",
                Fixtures.publishedData()));
        assertThat(facts.logZ()).isCloseTo(-484.934114, within(1e-6));
        assertThat(facts.marginals().stream().mapToDouble(p -> p).toArray())
                .containsExactly(
                        new double[] {
                            0.035471, 0.976311, 1, 0.999934, 0.639577, 0.472834, 0.499949, 0.218470, 0.999981, 0.063576
                        },
                        within(1e-6));
    }

    @Test
    void theCrimeTableGivesTheKnownAnswers() {
        Scoring crime = Fixtures.task(
                "{type: selection, data: regression/UScrime.csv, response: y, noiseSd: 0.5, inclusion: 0.25, holdout: 0}",
                Fixtures.publishedData());
        ExactAnswers facts = Fixtures.exact(crime);
        assertThat(facts.logZ()).isCloseTo(-50.289717, within(1e-6));
        assertThat(Stream.of("M", "Po1", "Ineq")
                        .mapToDouble(name -> facts.marginals()
                                .get(((ScoredTask) crime.task()).components().indexOf(name)))
                        .toArray())
                .containsExactly(new double[] {0.519603, 0.903118, 0.997427}, within(1e-6));
    }

    @Test
    void aNoiseThatIsLostInRoundingIsRefusedBeforeAnyRun() {
        assertThatThrownBy(() -> Fixtures.task("{type: selection, features: 24, rows: 8, noiseSd: 1e-6, slabSd: 1e4}"))
                .hasMessageContaining("lost in rounding");
    }
}
