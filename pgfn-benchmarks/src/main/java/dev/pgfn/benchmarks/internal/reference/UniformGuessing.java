package dev.pgfn.benchmarks.internal.reference;

import dev.pgfn.benchmarks.internal.metric.Discoveries;
import dev.pgfn.benchmarks.internal.metric.Scoring;
import dev.pgfn.benchmarks.internal.metric.Target;
import dev.pgfn.benchmarks.internal.result.Reference;
import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.internal.random.RandomObjects;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** What the search metrics give when objects are drawn from the uniform policy. */
final class UniformGuessing {
    private static final long MOST_CALLS = 1 << 20;
    private static final int LARGEST_REPEATS = 64;

    private UniformGuessing() {}

    /** The scores after 1, 2, 3, 4, 6, 9 and so on reward calls. The deadline decides only where the list ends. */
    static List<Reference.Guess> curve(Scoring scoring, Deadline deadline) {
        Task task = scoring.task();
        Scoring search = scoring.only(Metric.Kind.SEARCH);
        Discoveries discoveries = new Discoveries(task);
        Target unknown = Target.unknown(task);
        UniformRandomProvider random = Seeds.stream(Seeds.derive(0, "guessing"));
        Sampler sampler =
                (count, seed, sink) -> IntStream.range(0, count).forEach(i -> sink.accept(draw(task, random)));
        // A tiny task is exhausted long before the limit.
        double most = Math.min(MOST_CALLS, LARGEST_REPEATS * Math.pow(task.actionCount(), task.horizon()));
        List<Reference.Guess> guesses = new ArrayList<>();
        for (long calls = 1, next = 1; calls <= most && deadline.secondsLeft() > 0; calls++) {
            State object = draw(task, random);
            discoveries.add(object, Scoring.logReward(task, object));
            if (calls == next || calls == most) {
                guesses.add(new Reference.Guess(
                        calls, search.score(search.evaluation(unknown, sampler, discoveries.findings(), 0))));
                next = Math.max(calls + 1, calls * 3 / 2);
            }
        }
        return guesses;
    }

    private static State draw(Task task, UniformRandomProvider random) {
        if (task instanceof SequenceTask sequences) {
            int[] values = new int[task.horizon()];
            Arrays.setAll(values, position -> random.nextInt(sequences.alphabet()));
            return sequences.stateOf(values);
        }
        return RandomObjects.draw(task, random::nextInt);
    }
}
