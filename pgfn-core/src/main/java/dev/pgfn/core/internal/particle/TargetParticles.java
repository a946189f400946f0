package dev.pgfn.core.internal.particle;

import dev.pgfn.core.method.Training;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Ours: particles that are drawn from the exact target before every step. No chain can do better, so an error that
 * remains is not the chain's.
 */
record TargetParticles(ObjLongConsumer<State[]> target, UniformRandomProvider random) {
    static final Setting<String> SOURCE = Setting.choice(
                    "particles",
                    List.of("chain", "target"),
                    "where the particles come from; target is handed the answer, and serves only as a control")
            .orElse("chain");

    /** Empty unless the settings ask for them. */
    static Optional<TargetParticles> of(Training training) {
        return drawsFor(training.task(), training.settings())
                .map(target -> new TargetParticles(target, training.random()));
    }

    /** Refuses them where the target cannot be drawn from. */
    static void check(Task task, Settings settings) {
        drawsFor(task, settings);
    }

    private static Optional<ObjLongConsumer<State[]>> drawsFor(Task task, Settings settings) {
        if (!settings.get(SOURCE).equals("target")) {
            return Optional.empty();
        }
        if (settings.get(Training.NETWORK).equalsIgnoreCase(NetworkSpec.SITE)) {
            throw SOURCE.invalid(
                    "cannot be target with the site network, whose states have an order of their own. Use mlp or shared.");
        }
        return Optional.of(
                task.exactDraws()
                        .orElseThrow(
                                () -> SOURCE.invalid(
                                        "cannot be target here, since this task has no exact sampler of its own, as sets has. Remove it.")));
    }

    void redraw(State[] particles) {
        target.accept(particles, random.nextLong());
    }
}
