package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.MetricInfo;
import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every state of a small task, for exact answers by dynamic programming. */
public final class StateGraph {
    /** Tasks with more states than this are not enumerated. */
    public static final int MAX_STATES = 100_000;

    private static final int MAX_EDGES = 2_000_000;
    private static final int MAX_FEATURES = 4096;

    // Level by level, so that parents come before their children and the finished objects last.
    private final List<State> states = new ArrayList<>();
    private final List<int[]> children = new ArrayList<>();
    private double[] logRewards = {};

    private final Task task;

    private StateGraph(Task task) {
        this.task = task;
    }

    /** Empty if the task is too large. */
    public static Optional<StateGraph> of(Task task) {
        if (task.featureCount() > MAX_FEATURES || estimatedStates(task) > 10.0 * MAX_STATES) {
            return Optional.empty();
        }
        StateGraph graph = new StateGraph(task);
        return graph.enumerate() ? Optional.of(graph) : Optional.empty();
    }

    /** Knuth's estimate from one path, which spares large tasks the search. */
    private static double estimatedStates(Task task) {
        State state = task.initialState();
        Bits legal = new Bits(task.actionCount());
        double level = 1;
        double total = 1;
        for (int t = 0; t < task.horizon() && total <= 10.0 * MAX_STATES; t++) {
            legal.clear();
            state.legalActions(legal);
            state.apply(legal.select(0));
            level *= (double) legal.count() / state.parentCount();
            total += level;
        }
        return total;
    }

    private boolean enumerate() {
        states.add(task.initialState());
        State child = task.initialState();
        Bits legal = new Bits(task.actionCount());
        long edges = 0;
        for (int t = 0; t < task.horizon(); t++) {
            Map<Bits, Integer> nextLevel = new HashMap<>();
            for (int parent = children.size(), end = states.size(); parent < end; parent++) {
                legal.clear();
                states.get(parent).legalActions(legal);
                int[] row = legal.indices();
                for (int i = 0; i < row.length; i++) {
                    child.copyFrom(states.get(parent));
                    child.apply(row[i]);
                    row[i] = nextLevel.computeIfAbsent(task.featuresOf(child), unseen -> {
                        states.add(task.copyOf(child));
                        return states.size() - 1;
                    });
                }
                children.add(row);
                edges += row.length;
                if (states.size() > MAX_STATES || edges > MAX_EDGES) {
                    return false;
                }
            }
        }
        return true;
    }

    public List<State> objects() {
        return states.subList(children.size(), states.size());
    }

    private double[] logRewards() {
        if (logRewards.length == 0) {
            logRewards = objects().stream()
                    .mapToDouble(object -> Scoring.logReward(task, object))
                    .toArray();
        }
        return logRewards;
    }

    public double logZ() {
        return LogSpace.sum(logRewards());
    }

    /** The target's probability of each of {@link #objects()}. */
    public double[] target() {
        return LogSpace.normalise(logRewards());
    }

    /** The model's exact probability of each of {@link #objects()}. */
    public double[] distribution(Model model) {
        double[][] logPolicy = model.logPolicy(states.subList(0, children.size()));
        double[] reach = new double[states.size()];
        reach[0] = 1;
        for (int parent = 0; parent < children.size(); parent++) {
            int[] row = children.get(parent);
            for (int i = 0; i < row.length; i++) {
                reach[row[i]] += reach[parent] * Math.exp(logPolicy[parent][i]);
            }
        }
        return Arrays.copyOfRange(reach, children.size(), reach.length);
    }

    /** The total variation between the model's distribution and the target. */
    public double totalVariation(Model model) {
        double[] learned = distribution(model);
        double[] target = target();
        return IntStream.range(0, target.length)
                        .mapToDouble(i -> Math.abs(learned[i] - target[i]))
                        .sum()
                / 2;
    }

    /** The metric {@code tv}. */
    public Metric metric() {
        return Metric.of(
                MetricInfo.TV,
                Metric.Kind.SAMPLING,
                Metric.Better.LOWER,
                evidence -> evidence.model().stream()
                        .mapToDouble(this::totalVariation)
                        .findFirst());
    }
}
