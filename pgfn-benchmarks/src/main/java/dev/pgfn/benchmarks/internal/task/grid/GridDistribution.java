package dev.pgfn.benchmarks.internal.task.grid;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A policy's exact distribution over a grid, in one pass over its cells with no table of states. */
record GridDistribution(GridTask task) {
    static final int MAX_CELLS = 1 << 21;

    private static final int CELLS_AT_A_TIME = 1 << 15;
    private static final int LARGEST_PICTURE = 32;

    /** The first axis counts fastest, so every cell comes after its parents. */
    private int[] coordinates(int cell) {
        int[] coordinates = new int[task.dimensions()];
        for (int axis = 0, rest = cell; axis < coordinates.length; axis++, rest /= task.side()) {
            coordinates[axis] = rest % task.side();
        }
        return coordinates;
    }

    double[] of(Model model) {
        // A cell's entry is the probability of reaching it until its turn, and of stopping there afterwards.
        double[] probabilities = new double[(int) task.cells()];
        probabilities[0] = 1;
        for (int from = 0; from < probabilities.length; from += CELLS_AT_A_TIME) {
            List<State> cells = IntStream.range(from, Math.min(probabilities.length, from + CELLS_AT_A_TIME))
                    .<State>mapToObj(cell -> new GridCell(task, coordinates(cell), false))
                    .toList();
            double[][] logPolicy = model.logPolicy(cells);
            for (int i = 0; i < logPolicy.length; i++) {
                int cell = from + i;
                int rank = 0;
                int stride = 1;
                for (int x : ((GridCell) cells.get(i)).coordinates()) {
                    if (x < task.side() - 1) {
                        probabilities[cell + stride] += probabilities[cell] * Math.exp(logPolicy[i][rank++]);
                    }
                    stride *= task.side();
                }
                probabilities[cell] *= Math.exp(logPolicy[i][rank]);
            }
        }
        return probabilities;
    }

    double totalVariation(Model model) {
        double[] learned = of(model);
        double logZ = task.logZ();
        return IntStream.range(0, learned.length)
                        .mapToDouble(
                                cell -> Math.abs(learned[cell] - Math.exp(task.logReward(coordinates(cell)) - logZ)))
                        .sum()
                / 2;
    }

    /** Over the first two axes; exact where the policy's distribution is, and otherwise from samples. */
    RunResult.Picture picture(Evaluation last) {
        int side = Math.min(LARGEST_PICTURE, task.side());
        double[] areas = new double[side * side];
        double[] target = new double[areas.length];
        double[] sampler = new double[areas.length];
        int shown = Math.min(2, task.dimensions());
        for (int cell = 0; cell < Math.pow(task.side(), shown); cell++) {
            int[] leading = Arrays.copyOf(coordinates(cell), shown);
            areas[pixel(leading, side)]++;
            target[pixel(leading, side)] += task.probability(leading);
        }
        last.model()
                .filter(model -> task.cells() <= MAX_CELLS)
                .map(this::of)
                .ifPresentOrElse(
                        exact -> IntStream.range(0, exact.length)
                                .forEach(cell -> sampler[pixel(coordinates(cell), side)] += exact[cell]),
                        () -> last.samples()
                                .forEach(object -> sampler[pixel(((GridCell) object).coordinates(), side)] +=
                                        1.0 / last.samples().size()));
        int pixels = (int) Math.pow(side, shown);
        double densest = IntStream.range(0, pixels)
                .mapToDouble(i -> target[i] / areas[i])
                .max()
                .orElseThrow();
        Function<double[], List<Integer>> scaled = masses -> IntStream.range(0, pixels)
                .mapToObj(i -> (int) Math.round(1000 * masses[i] / areas[i] / densest))
                .toList();
        return new RunResult.Picture(side, scaled.apply(target), scaled.apply(sampler));
    }

    private int pixel(int[] coordinates, int side) {
        return coordinates[0] * side / task.side()
                + (coordinates.length > 1 ? side * (coordinates[1] * side / task.side()) : 0);
    }
}
