package dev.pgfn.benchmarks.internal.reference;

import dev.pgfn.benchmarks.internal.metric.Components;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Estimates a target by sequential Monte Carlo along R^β (Del Moral, Doucet and Jasra, 2006). A pilot fixes the
 * temperatures, since a schedule that follows the particles it weighs would bias log Z. Eight independent populations
 * then give two estimates of four each, and their spread gives the errors.
 */
final class Tempering {
    private static final int POPULATIONS = 8;
    private static final double MOST_GROWTH = 6;
    private static final double SDS_BETWEEN_TEMPERATURES = 0.3;
    private static final int MOST_TEMPERATURES = 2000;
    private static final int MOST_PILOT_MOVES = 128;
    private static final int MOST_BUILDERS = 8192;
    private static final double MOST_BUILDING_STEPS = 1e6;
    private static final int MOST_EXTRA_DRAWS = 32_768;
    private static final double WANTED_LOG_Z_ERROR = 0.025;
    private static final double WANTED_MARGINAL_ERROR = 0.003;
    private static final double LARGEST_LOG_Z_GAP = 0.5;
    private static final double LARGEST_MEAN_MARGINAL_GAP = 0.05;
    private static final double LARGEST_MARGINAL_GAP = 0.25;

    /**
     * One round's result.
     *
     * @param draws those to keep, which chose the components
     * @param moreDraws many more, if the task has properties to measure
     */
    record Estimate(Reference.Answers answers, List<State> draws, List<State> moreDraws) {
        boolean isPrecise() {
            return answers.logZError() <= WANTED_LOG_Z_ERROR && marginalError() <= WANTED_MARGINAL_ERROR;
        }

        double marginalError() {
            return answers.marginalErrors().stream()
                    .mapToDouble(Double::doubleValue)
                    .max()
                    .orElse(0);
        }
    }

    private final Task task;
    private final boolean keepsMoreDraws;
    private final Deadline deadline;

    Tempering(Task task, boolean keepsMoreDraws, Deadline deadline) {
        this.task = task;
        this.keepsMoreDraws = keepsMoreDraws;
        this.deadline = deadline;
    }

    /**
     * Works harder round by round, on log Z or the marginals or both, until an estimate is good enough or the next
     * would miss the deadline.
     */
    Optional<Estimate> run(Predicate<Estimate> goodEnough, Consumer<String> progress) {
        Estimate latest = null;
        try {
            double[] betas = schedule();
            double annealing = Math.max(4, task.horizon() / 16.0) * betas.length;
            double sampling = annealing;
            List<Population> populations = List.of();
            for (int round = 1; ; round++) {
                double start = deadline.secondsUsed();
                boolean anneals = populations.isEmpty();
                if (anneals) {
                    populations = anneal(betas, (long) annealing, round);
                }
                latest = sample(populations, (long) sampling);
                progress.accept(String.format(
                        Locale.ROOT,
                        "round %d of tempering gives log Z = %.3f ± %.3f, and marginals to ± %.3f",
                        round,
                        latest.answers().logZ(),
                        latest.answers().logZError(),
                        latest.marginalError()));
                double secondsPerMove = (deadline.secondsUsed() - start) / (sampling + (anneals ? annealing : 0));
                // A precise estimate that is still not good enough has missed something, which only annealing finds.
                double moreAnnealing = latest.isPrecise()
                        ? MOST_GROWTH
                        : growth(latest.answers().logZError() / WANTED_LOG_Z_ERROR);
                double moreSampling = Math.max(1, growth(latest.marginalError() / WANTED_MARGINAL_ERROR));
                double share = Math.min(
                        1,
                        0.9
                                * deadline.secondsLeft()
                                / secondsPerMove
                                / (moreAnnealing * annealing + moreSampling * sampling));
                if (goodEnough.test(latest) || share * Math.max(moreAnnealing, moreSampling) < 1.2) {
                    break;
                }
                sampling *= share * moreSampling;
                if (moreAnnealing > 0) {
                    annealing *= share * moreAnnealing;
                    populations = List.of();
                }
            }
        } catch (Deadline.Passed outOfTime) {
            progress.accept("tempering has reached its time limit");
        }
        return Optional.ofNullable(latest);
    }

    /** By what factor the work must grow to remove an error this many times too large; 0 if it is small enough. */
    private static double growth(double excess) {
        return excess <= 1 ? 0 : Math.min(MOST_GROWTH, 1.5 * excess * excess);
    }

    private double[] schedule() {
        Population pilot = new Population(task, 0, Seeds.derive(0, "pilot"), deadline);
        DoubleStream.Builder betas = DoubleStream.builder();
        double first = Math.min(0.1, SDS_BETWEEN_TEMPERATURES / pilot.logRewardSd());
        // Where the chains freeze, their spread says nothing, so β then grows by a bounded factor.
        double slowest = Math.pow(1 / first, 1.0 / MOST_TEMPERATURES) - 1;
        for (double beta = 0; beta < 1; ) {
            double rise =
                    Math.min(SDS_BETWEEN_TEMPERATURES / pilot.logRewardSd(), Math.min(0.1, Math.max(first, beta / 4)));
            beta = Math.min(1, beta + Math.max(rise, slowest * beta));
            pilot.annealTo(beta, Math.min(MOST_PILOT_MOVES, 2L * task.horizon()));
            betas.add(beta);
        }
        return betas.build().toArray();
    }

    /** Each chain makes about this many moves on the way. */
    private List<Population> anneal(double[] betas, long moves, int round) {
        int builders = (int)
                Math.min(Math.min(MOST_BUILDERS, Math.scalb(64.0, 2 * round)), MOST_BUILDING_STEPS / task.horizon());
        return IntStream.range(0, POPULATIONS)
                .mapToObj(i -> {
                    var population = new Population(task, builders, Seeds.derive(round, "population " + i), deadline);
                    Arrays.stream(betas).forEach(beta -> population.annealTo(beta, Math.max(1, moves / betas.length)));
                    population.move(moves / 16);
                    return population;
                })
                .toList();
    }

    /** Each chain makes about this many moves at β = 1. */
    private Estimate sample(List<Population> populations, long total) {
        int each = ReferenceBuilder.keptCount(task) / POPULATIONS;
        List<List<State>> kept = populations.stream()
                .map(population -> population.objects().map(task::copyOf).toList())
                .toList();
        List<State> draws = IntStream.range(0, each * POPULATIONS)
                .mapToObj(i -> kept.get(i % POPULATIONS).get(i / POPULATIONS))
                .toList();
        Components components = Components.of(task, draws);
        long looks = Math.max(1, total / Math.max(8, task.horizon()));
        long stride = 1 + looks * POPULATIONS * Population.SIZE / MOST_EXTRA_DRAWS;
        double[][] marginals = new double[POPULATIONS][components.names().size()];
        List<State> more = new ArrayList<>();
        for (int i = 0; i < POPULATIONS; i++) {
            double[] sums = marginals[i];
            for (long look = 0; look < looks; look++) {
                populations.get(i).move(total / looks);
                populations
                        .get(i)
                        .objects()
                        .forEach(object -> components.add(object, 1.0 / looks / Population.SIZE, sums));
                if (keepsMoreDraws && look % stride == 0) {
                    populations.get(i).objects().map(task::copyOf).forEach(more::add);
                }
            }
        }
        return new Estimate(
                combine(populations.stream().mapToDouble(Population::logZ).toArray(), marginals), draws, more);
    }

    static Reference.Answers combine(double[] logZs, double[][] marginals) {
        int half = logZs.length / 2;
        List<Double> estimates = List.of(
                LogSpace.mean(Arrays.copyOf(logZs, half)),
                LogSpace.mean(Arrays.copyOfRange(logZs, half, logZs.length)));
        List<double[]> columns = IntStream.range(0, marginals[0].length)
                .mapToObj(
                        c -> Arrays.stream(marginals).mapToDouble(row -> row[c]).toArray())
                .toList();
        DoubleSummaryStatistics gaps = columns.stream()
                .mapToDouble(column -> Math.abs(StatUtils.mean(column, 0, half) - StatUtils.mean(column, half, half)))
                .summaryStatistics();
        double logZGap = Math.abs(estimates.get(0) - estimates.get(1));
        double error = standardError(logZs);
        String doubt = "";
        if (logZGap > LARGEST_LOG_Z_GAP || error > LARGEST_LOG_Z_GAP) {
            doubt = String.format(
                    Locale.ROOT,
                    "The two estimates of log Z differ by %.2f, and its standard error is %.2f.",
                    logZGap,
                    error);
        } else if (gaps.getAverage() > LARGEST_MEAN_MARGINAL_GAP || gaps.getMax() > LARGEST_MARGINAL_GAP) {
            doubt = String.format(
                    Locale.ROOT,
                    "The two estimates of the marginals differ by %.3f on average, and by up to %.2f.",
                    gaps.getAverage(),
                    gaps.getMax());
        }
        return new Reference.Answers(
                LogSpace.mean(logZs),
                error,
                estimates,
                columns.stream()
                        .map(column -> Math.min(1, StatUtils.mean(column)))
                        .toList(),
                columns.stream().map(Tempering::standardError).toList(),
                Map.of(),
                doubt);
    }

    private static double standardError(double[] values) {
        return Math.sqrt(StatUtils.variance(values) / values.length);
    }
}
