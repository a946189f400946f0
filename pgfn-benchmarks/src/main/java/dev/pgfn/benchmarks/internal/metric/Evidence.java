package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What metrics see at a checkpoint. Samples are drawn once, and only if a metric asks for them. */
public final class Evidence {
    /** How many samples a metric is computed from. */
    public static final int SAMPLES = 2048;

    private final Task task;
    private final Sampler sampler;
    private final Discoveries.Findings findings;
    private final long seed;
    private @Nullable List<State> samples;

    public Evidence(Task task, Sampler sampler, Discoveries.Findings findings, long seed) {
        this.task = task;
        this.sampler = sampler;
        this.findings = findings;
        this.seed = seed;
    }

    /** The trained model, unless the method has none. */
    public Optional<Model> model() {
        return sampler instanceof Model model ? Optional.of(model) : Optional.empty();
    }

    public Discoveries.Findings findings() {
        return findings;
    }

    public List<State> samples() {
        if (samples == null) {
            List<State> drawn = new ArrayList<>();
            sampler.sample(SAMPLES, seed, object -> drawn.add(task.copyOf(object)));
            samples = drawn;
        }
        return samples;
    }

    /** The share of the samples that includes each of the task's {@code count} components. */
    public double[] marginals(int count) {
        double[] shares = new double[count];
        if (count > 0 && task instanceof BenchmarkTask known) {
            for (State object : samples()) {
                for (int component : known.components(object)) {
                    shares[component] += 1.0 / SAMPLES;
                }
            }
        }
        return shares;
    }
}
