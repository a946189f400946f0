package dev.pgfn.benchmarks.internal.result;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * The same search for every method's best settings, on seeds that the race does not use. With several rounds it is successive
 * halving (Jamieson and Talwalkar, 2016), in which every round of every method costs as much as two runs of the whole budget.
 *
 * @param seeds those of all rounds, one round after another
 * @param budget that of a run in the last round
 * @param metric what the choice goes by
 * @param methods those that have more than one combination of values
 * @param rounds absent where there is one
 */
public record Tuning(
        List<Integer> seeds,
        Budget budget,
        String metric,
        List<Search> methods,
        @Nullable Integer rounds) {
    private static final double FINALISTS = 2;

    public int roundCount() {
        return rounds == null ? 1 : rounds;
    }

    /** Each round has its own, so that a lucky seed does not carry a candidate through all of them. */
    public List<Integer> seedsOf(int round) {
        int each = seeds.size() / roundCount();
        return seeds.subList(round * each, (round + 1) * each);
    }

    /** How many of a method's candidates run in a round. The same share of them drops out each time. */
    public int candidatesIn(Search search, int round) {
        int all = search.candidates().size();
        return round == 0
                ? all
                : (int) Math.round(FINALISTS * Math.pow(all / FINALISTS, 1 - round / (roundCount() - 1.0)));
    }

    public Budget budgetOf(Search search, int round) {
        return roundCount() == 1 ? budget : budget.times(FINALISTS / candidatesIn(search, round));
    }

    /** How many runs all rounds have. */
    public long runCount() {
        return methods.stream()
                        .flatMapToInt(
                                search -> IntStream.range(0, roundCount()).map(round -> candidatesIn(search, round)))
                        .asLongStream()
                        .sum()
                * seedsOf(0).size();
    }

    public Tuning withMethods(List<Search> others) {
        return new Tuning(seeds, budget, metric, others, rounds);
    }

    /** The least or the greatest value that a setting takes. */
    public record Limit(String setting, double value) {}

    /**
     * What is tried for one method.
     *
     * @param name what the method races as
     * @param varied the settings that have a list of values
     * @param metric what an earlier format chose by, where that was not the tuning's own
     * @param limits the listed values past which their setting takes no other, if there are any
     */
    public record Search(
            String name,
            List<String> varied,
            List<Experiment.Entrant> candidates,
            @Nullable String metric,
            @Nullable List<Limit> limits) {
        public Search withCandidates(List<Experiment.Entrant> others) {
            return new Search(name, varied, others, metric, limits);
        }

        /** A candidate under the name that the method races by. */
        public Experiment.Entrant racing(Experiment.Entrant candidate) {
            return new Experiment.Entrant(
                    name, candidate.training(), candidate.reconstruction(), candidate.code(), candidate.caption());
        }

        /** The settings whose chosen number is the least or the greatest that was tried, so that a better may lie beyond. */
        public List<String> atTheEdge(Configuration chosen) {
            return varied.stream()
                    .filter(setting -> {
                        double value = number(chosen, setting);
                        DoubleSummaryStatistics tried = candidates.stream()
                                .mapToDouble(candidate -> number(candidate.training(), setting))
                                .summaryStatistics();
                        return Double.isFinite(value)
                                && value != 0
                                && (limits == null || !limits.contains(new Limit(setting, value)))
                                && (value == tried.getMin() || value == tried.getMax());
                    })
                    .toList();
        }

        private static double number(Configuration method, String setting) {
            return NumberUtils.toDouble(method.settings().get(setting), Double.NaN);
        }
    }
}
