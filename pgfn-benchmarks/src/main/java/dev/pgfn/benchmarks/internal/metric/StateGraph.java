package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.internal.random.RandomObjects;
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
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** Every state of a small task, for exact answers by dynamic programming. */
public final class StateGraph {
    /** Tasks with more states than this are not enumerated. */
    public static final int MAX_STATES = 100_000;

    private static final int MAX_EDGES = 2_000_000;
    private static final int MAX_FEATURES = 4096;

    // Numbered as they are found. A finished object has no children.
    private final List<State> states = new ArrayList<>();
    private final List<int[]> children = new ArrayList<>();
    private int[] parentsFirst = {};
    private int[] finished = {};
    private double[] logRewards = {};

    private final Task task;

    private StateGraph(Task task) {
        this.task = task;
    }

    /** Empty if the task is too large. */
    public static Optional<StateGraph> of(Task task) {
        if (task.featureCount() > MAX_FEATURES
                || IntStream.range(0, 5).allMatch(path -> estimatedStates(task, path) > 10.0 * MAX_STATES)) {
            return Optional.empty();
        }
        StateGraph graph = new StateGraph(task);
        return graph.enumerate() ? Optional.of(graph) : Optional.empty();
    }

    /** Knuth's estimate from one path, which spares large tasks the search. */
    private static double estimatedStates(Task task, int seed) {
        // The states in all levels so far, and the edges that leave the last of them.
        double[] totalAndEdges = {0, 1};
        RandomObjects.visitLongPath(task, seed, (state, legal) -> {
            double level = totalAndEdges[1] / Math.max(1, state.parentCount());
            totalAndEdges[0] += level;
            totalAndEdges[1] = level * (task.stopAction() == Task.NO_STOP ? legal : legal - 1);
            return totalAndEdges[0] <= 10.0 * MAX_STATES;
        });
        return totalAndEdges[0];
    }

    private boolean enumerate() {
        states.add(task.initialState());
        State child = task.initialState();
        Bits legal = new Bits(task.actionCount());
        Map<Bits, Integer> numbers = new HashMap<>();
        long edges = 0;
        for (int parent = 0; parent < states.size(); parent++) {
            legal.clear();
            states.get(parent).legalActions(legal);
            int[] row = legal.indices();
            for (int i = 0; i < row.length; i++) {
                child.copyFrom(states.get(parent));
                child.apply(row[i]);
                row[i] = numbers.computeIfAbsent(task.featuresOf(child), unseen -> {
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
        finished = IntStream.range(0, states.size())
                .filter(state -> children.get(state).length == 0)
                .toArray();
        parentsFirst = Arrays.stream(sorted())
                .filter(state -> children.get(state).length > 0)
                .toArray();
        return true;
    }

    /** Where objects stop, paths to one state may differ in length, so the order of discovery is not enough. */
    private int[] sorted() {
        int[] waiting = new int[states.size()];
        children.forEach(row -> Arrays.stream(row).forEach(child -> waiting[child]++));
        int[] order = new int[states.size()];
        for (int next = 0, count = 1; next < count; next++) {
            for (int child : children.get(order[next])) {
                if (--waiting[child] == 0) {
                    order[count++] = child;
                }
            }
        }
        return order;
    }

    public List<State> objects() {
        return listed(finished);
    }

    private List<State> listed(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(states::get).toList();
    }

    private double[] logRewards() {
        if (logRewards.length == 0) {
            logRewards = Scoring.logRewards(task, objects());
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
        if (model.hasFixedOrder()) {
            return Arrays.stream(model.backwardLogRatios(objects(), 0))
                    .map(Math::exp)
                    .toArray();
        }
        double[][] logPolicy = model.logPolicy(listed(parentsFirst));
        double[] reach = new double[states.size()];
        reach[0] = 1;
        for (int place = 0; place < parentsFirst.length; place++) {
            int[] row = children.get(parentsFirst[place]);
            for (int i = 0; i < row.length; i++) {
                reach[row[i]] += reach[parentsFirst[place]] * Math.exp(logPolicy[place][i]);
            }
        }
        return Arrays.stream(finished).mapToDouble(object -> reach[object]).toArray();
    }

    /** Independent draws from {@link #distribution}. */
    void sample(Model model, int count, long seed, Consumer<State> sink) {
        DiscreteSampler places = GuideTableDiscreteSampler.of(Seeds.stream(seed), distribution(model));
        for (int i = 0; i < count; i++) {
            sink.accept(states.get(finished[places.sample()]));
        }
    }

    /** The total variation between the model's distribution and the target. */
    public double totalVariation(Model model) {
        return MathArrays.distance1(distribution(model), target()) / 2;
    }

    /** The metric {@code tv}. */
    public Metric metric() {
        return GeneralMetrics.totalVariation(this::totalVariation);
    }
}
