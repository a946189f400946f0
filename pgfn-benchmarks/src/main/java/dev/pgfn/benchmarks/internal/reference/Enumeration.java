package dev.pgfn.benchmarks.internal.reference;

import dev.pgfn.benchmarks.internal.metric.Components;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.score.ExactAnswers;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/** Exact answers from a list of all a task's objects. */
public final class Enumeration {
    /** The most objects that are listed. */
    public static final int MAX_OBJECTS = 1 << 20;

    private static final int BATCH = 32;
    private static final double NEGLIGIBLE = 1e-15;

    private final Task task;
    private final IntFunction<State> objects;
    private final double logZ;
    private final double[] probabilities;

    public Enumeration(Task task, IntFunction<State> objects, double[] logRewards) {
        this.task = task;
        this.objects = objects;
        logZ = LogSpace.sum(logRewards);
        probabilities = LogSpace.normalise(logRewards);
    }

    /** Empty if the task is too large, or its rewards too slow for the deadline. */
    static Optional<Enumeration> of(Task task, Deadline deadline) {
        try {
            if (task instanceof SequenceTask sequences) {
                double count = Math.pow(sequences.alphabet(), task.horizon());
                return count > MAX_OBJECTS
                        ? Optional.empty()
                        : Optional.of(
                                of(task, (int) count, index -> sequences.stateOf(digits(sequences, index)), deadline));
            }
            return StateGraph.of(task).map(StateGraph::objects).map(all -> of(task, all.size(), all::get, deadline));
        } catch (Deadline.Passed tooSlow) {
            return Optional.empty();
        }
    }

    private static Enumeration of(Task task, int count, IntFunction<State> objects, Deadline deadline) {
        return new Enumeration(
                task,
                objects,
                IntStream.iterate(0, from -> from < count, from -> from + BATCH)
                        .boxed()
                        .flatMapToDouble(from -> {
                            deadline.check();
                            return Arrays.stream(Scoring.logRewards(
                                    task,
                                    IntStream.range(from, Math.min(count, from + BATCH))
                                            .mapToObj(objects)
                                            .toList()));
                        })
                        .toArray());
    }

    /** The sequence of the given number, whose first position is its lowest digit. */
    public static int[] digits(SequenceTask task, int index) {
        int[] values = new int[task.horizon()];
        for (int position = 0, rest = index; position < values.length; position++, rest /= task.alphabet()) {
            values[position] = rest % task.alphabet();
        }
        return values;
    }

    /** log Z, the marginals and a sampler. */
    public ExactAnswers answers() {
        Sampler sampler = (count, seed, sink) -> GuideTableDiscreteSampler.of(Seeds.stream(seed), probabilities)
                .samples(count)
                .mapToObj(objects)
                .forEach(sink);
        Components components = Components.of(task, ReferenceBuilder.keptDraws(task, sampler));
        double[] marginals = new double[components.names().size()];
        for (int index = 0; index < probabilities.length; index++) {
            if (probabilities[index] > NEGLIGIBLE) {
                components.add(objects.apply(index), probabilities[index], marginals);
            }
        }
        return ExactAnswers.ofLogZ(logZ).withSampler(sampler).withMarginals(marginals);
    }
}
