package dev.pgfn.core.method;

import dev.pgfn.core.network.Batch;
import dev.pgfn.core.network.Network;
import java.util.ArrayList;
import java.util.List;

/** A network, with the passes through it whose gradients it has yet to take in. All its work is observed. */
abstract sealed class NetworkLearner extends Learner permits Policy, Regressor {
    /** One batch's way through the network. */
    abstract static class Pass {
        boolean hasGradient;

        /** Sends this pass's gradient through the network. */
        abstract void backward();
    }

    final Training training;
    final Network network;
    private final List<Pass> passes = new ArrayList<>();
    private float[] scratch = {};

    NetworkLearner(Training training, Network network) {
        this.training = training;
        this.network = network;
    }

    final <P extends Pass> P register(P pass) {
        passes.add(pass);
        return pass;
    }

    /** Room that all passes share, valid until the next call. */
    final float[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new float[2 * length];
        }
        return scratch;
    }

    final void forward(Batch batch) {
        Observer observer = training.observer();
        observer.begin(Observer.Phase.FORWARD);
        network.forward(batch);
        observer.end();
        observer.evaluated(batch.rows());
    }

    /** Takes in a pass's gradient, if it has one; the pass may then be used again. */
    final void absorb(Pass pass) {
        if (pass.hasGradient) {
            training.observer().begin(Observer.Phase.BACKWARD);
            pass.backward();
            pass.hasGradient = false;
            training.observer().end();
        }
    }

    @Override
    final void update() {
        for (int i = 0; i < passes.size(); i++) {
            absorb(passes.get(i));
        }
        training.observer().begin(Observer.Phase.OPTIMIZER);
        network.update();
        training.observer().end();
    }
}
