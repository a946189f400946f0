package dev.pgfn.core.internal.particle;

import dev.pgfn.core.internal.engine.Architecture;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.score.ExactAnswers;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Ours: particles that are drawn from the exact target before every step. No chain can do better, so an error that
 * remains is not the chain's.
 */
record TargetParticles(Sampler target, UniformRandomProvider random) {
    static final Setting<String> SOURCE = Setting.choice(
                    "particles",
                    List.of("chain", "target"),
                    "where the particles come from; target is handed the answer, and serves only as a control")
            .orElse("chain");

    /** Empty unless the settings ask for them. */
    static Optional<TargetParticles> of(Training training) {
        return samplerFor(training.task(), training.settings())
                .map(target -> new TargetParticles(target, training.random()));
    }

    /** Refuses them where the target cannot be drawn from. */
    static void check(Task task, Settings settings) {
        samplerFor(task, settings);
    }

    private static Optional<Sampler> samplerFor(Task task, Settings settings) {
        if (!settings.get(SOURCE).equals("target")) {
            return Optional.empty();
        }
        if (Architecture.of(settings) == Architecture.SITE) {
            throw SOURCE.invalid(
                    "cannot be target with the site network, whose states have an order of their own. Use mlp or shared.");
        }
        Optional<ExactAnswers> exact = task instanceof ScoredTask scored ? scored.exactAnswers() : Optional.empty();
        return Optional.of(
                exact.flatMap(ExactAnswers::sampler)
                        .orElseThrow(
                                () -> SOURCE.invalid(
                                        "cannot be target here, since this task has no exact sampler of its own, as sets has. Remove it.")));
    }

    void redraw(State[] particles) {
        Iterator<State> next = Arrays.asList(particles).iterator();
        target.sample(particles.length, random.nextLong(), object -> next.next().copyFrom(object));
    }
}
