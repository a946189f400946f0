package dev.pgfn.benchmarks.internal.contract;

import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.HashMap;
import java.util.Map;

/** The one forward policy that is in detailed balance with a small target under the uniform p_B. */
final class ExactPolicy {
    private final Task task;
    private final Map<Bits, Double> flows = new HashMap<>();
    private final Map<Bits, Map<Integer, Double>> probabilities = new HashMap<>();

    ExactPolicy(Task task) {
        this.task = task;
        flow(task.initialState());
    }

    /** The probability of each legal action at an unfinished state. */
    Map<Integer, Double> at(Bits features) {
        return probabilities.get(features);
    }

    private double flow(State state) {
        Bits legal = new Bits(task.actionCount());
        state.legalActions(legal);
        if (legal.count() == 0) {
            return Math.exp(state.logReward());
        }
        Bits features = task.featuresOf(state);
        if (!flows.containsKey(features)) {
            Map<Integer, Double> own = new HashMap<>();
            for (int action : legal.indices()) {
                State child = task.copyOf(state);
                child.apply(action);
                own.put(action, flow(child) / child.parentCount());
            }
            double total =
                    own.values().stream().mapToDouble(Double::doubleValue).sum();
            own.replaceAll((action, edgeFlow) -> edgeFlow / total);
            flows.put(features, total);
            probabilities.put(features, own);
        }
        return flows.get(features);
    }
}
