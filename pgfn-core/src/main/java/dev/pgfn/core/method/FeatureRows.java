package dev.pgfn.core.method;

import dev.pgfn.core.network.Batch;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import org.jspecify.annotations.Nullable;

/** For a network that takes a state's binary features, and has an output for each action and, for a learned p_B, a second. */
final class FeatureRows extends ActionRows {
    private final Policy policy;
    private final Batch batch;

    FeatureRows(Policy policy, int capacity) {
        super(capacity);
        Task task = policy.training.task();
        this.policy = policy;
        batch = new Batch(capacity, task.featureCount(), (policy.learnsBackward ? 2 : 1) * task.actionCount());
    }

    @Override
    void evaluate(State[] states, int @Nullable [] positions, int count) {
        for (int row = 0; row < count; row++) {
            Bits wanted = begin(row, states[row]);
            if (positions != null) {
                wanted.set(positions[row] * policy.groupSize, (positions[row] + 1) * policy.groupSize);
            } else if (policy.learnsBackward) {
                want(policy.listLegal(states[row]), 0, wanted);
            } else {
                states[row].legalActions(wanted);
            }
            legalCounts[row] = wanted.count();
            if (policy.learnsBackward) {
                wantParents(states[row], wanted);
            }
        }
        run(count);
    }

    /** Evaluates a learned p_B alone. */
    void evaluateParents(State[] states, int count) {
        for (int row = 0; row < count; row++) {
            legalCounts[row] = 0;
            wantParents(states[row], begin(row, states[row]));
        }
        run(count);
    }

    private Bits begin(int row, State state) {
        batch.features(row).clear();
        state.features(batch.features(row));
        batch.wanted(row).clear();
        return batch.wanted(row);
    }

    private void wantParents(State state, Bits wanted) {
        want(policy.listParentActions(state), wanted.size() / 2, wanted);
    }

    private void want(int count, int offset, Bits wanted) {
        for (int i = 0; i < count; i++) {
            wanted.set(offset + policy.listed[i]);
        }
    }

    private void run(int count) {
        batch.seal(count);
        policy.forward(batch);
    }

    @Override
    int rows() {
        return batch.rows();
    }

    @Override
    int start(int row) {
        return batch.start(row);
    }

    @Override
    float[] outputs() {
        return batch.outputs();
    }

    @Override
    int action(int row, int rank) {
        return batch.wanted(row).select(rank);
    }

    @Override
    int rank(int row, int action) {
        return batch.wanted(row).get(action) ? batch.wanted(row).rank(action) : -1;
    }

    @Override
    void backward(float[] gradients) {
        policy.network.backward(batch, gradients);
    }
}
