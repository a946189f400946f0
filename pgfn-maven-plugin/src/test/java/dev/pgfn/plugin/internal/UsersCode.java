package dev.pgfn.plugin.internal;

import dev.pgfn.core.Extension;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.TaskType;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** A task of 4^12 sequences, and two faulty methods, as a user might register them. */
public final class UsersCode implements Extension {
    @Override
    public List<TaskType> tasks() {
        return List.of(TaskType.of(
                "motif",
                List.of(),
                settings -> SequenceTask.of(
                        12,
                        4,
                        values -> IntStream.range(1, 12)
                                .mapToDouble(i -> (values[i] == values[i - 1] ? 0.8 : 0) + (values[i] == i % 4 ? 1 : 0))
                                .sum())));
    }

    @Override
    public List<MethodType> methods() {
        return List.of(
                MethodType.of("flipped", "Climbs the variance loss", training -> method(training, UsersCode::climb)),
                MethodType.of("fixed", "Learns one trajectory", training -> method(training, UsersCode::imitate)));
    }

    private static Method method(Training training, BiConsumer<Training, Trajectories> addGradient) {
        Trajectories batch = new Trajectories(training, training.newPolicy(), training.batchSize());
        return new Method() {
            @Override
            public void step() {
                addGradient.accept(training, batch);
                training.descend(0, batch.policy());
            }

            @Override
            public Sampler snapshot() {
                return batch.policy().snapshot();
            }
        };
    }

    private static void climb(Training training, Trajectories batch) {
        batch.rollOut(0);
        double mean = IntStream.range(0, batch.size())
                .mapToDouble(batch::residual)
                .average()
                .orElseThrow();
        IntStream.range(0, batch.size())
                .forEach(i -> batch.addGradient(i, -2 * (batch.residual(i) - mean) / batch.size()));
    }

    private static void imitate(Training training, Trajectories batch) {
        int[] actions = IntStream.range(0, 12)
                .map(position -> 4 * position + position % 4)
                .toArray();
        IntStream.range(0, batch.size())
                .forEach(i -> batch.walkBack(i, training.task().initialState(), actions, 0));
        batch.score();
        IntStream.range(0, batch.size()).forEach(i -> batch.addGradient(i, -1));
    }
}
