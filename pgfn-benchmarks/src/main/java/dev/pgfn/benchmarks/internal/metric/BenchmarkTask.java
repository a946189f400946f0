package dev.pgfn.benchmarks.internal.metric;

import dev.pgfn.benchmarks.internal.result.CallLedger;
import dev.pgfn.benchmarks.internal.result.Gallery;
import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.benchmarks.internal.result.TaskView;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.score.Evaluation;
import dev.pgfn.core.score.ExactAnswers;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;

/**
 * All that a race asks of a task. The built-in tasks add facts about their data and quicker ways to the same answers,
 * and a user's task gets the defaults.
 */
public interface BenchmarkTask extends ScoredTask {
    /** A task's own answers, or the defaults where it has only those of the public API. */
    static BenchmarkTask of(Task task) {
        return task instanceof BenchmarkTask own ? own : new UsersTask(task);
    }

    /** Enters calls in this worker's ledger, unless the task's program does so itself. */
    static void countCalls(Task task, long count) {
        if (!(task instanceof BenchmarkTask own && own.isRemote())) {
            CallLedger.add(count);
        }
    }

    /** Its digest is empty if the task leaves that to its files. */
    TaskFacts facts();

    /** Throws {@link InputException} if the task breaks the rules of its interface. Tests hold ours to them. */
    default void verify() {}

    /** How the page shows its objects and marginals. */
    default TaskView.Display display() {
        return TaskView.Display.PLAIN;
    }

    /** The first of these that the task has decides a race, in place of the task's own first metric. */
    default List<String> decidingMetrics() {
        return List.of();
    }

    /** How many samples a checkpoint draws. */
    default int sampleCount() {
        return CheckpointEvaluation.affordableSamples(this);
    }

    /** The log reward by the cheapest way, for work that is off the clock. */
    default double scoringLogReward(State object) {
        return object.logReward();
    }

    /** The same for many objects. */
    default void scoringLogRewards(State[] objects, double[] into) {
        Arrays.setAll(into, i -> scoringLogReward(objects[i]));
    }

    /** Prepares an object's reward by the textbook's algorithm, for a benchmark. Empty if that is the task's own. */
    default Optional<Function<State, DoubleSupplier>> plainReward() {
        return Optional.empty();
    }

    /** Its components. Where there are too many to list, some draws from the target choose those that matter. */
    default Components componentsNear(List<State> draws) {
        return new Components(components(), this::componentsOf);
    }

    default boolean hasComponents() {
        return true;
    }

    /** The task itself, or a twin with the same target and states whose rewards cost less. */
    default Task cheapestTwin() {
        return this;
    }

    /** Called just before the clock starts, to forget whatever a warm-up has cached and to start whatever rewards need. */
    default void beforeTraining() {}

    /** What a reader must know of the rewards that were given since {@link #beforeTraining}. */
    default List<String> notesOnRewards() {
        return List.of();
    }

    /** Whether another process works the rewards out. */
    default boolean isRemote() {
        return false;
    }

    /** The whole instance as plain data, from which a program can work out any reward itself. */
    Record instance();

    /** What a state keeps in order to describe its actions, where that is large. */
    default double trackerBytes() {
        return 0;
    }

    /** The target beside the final sampler, for a task that can be drawn. */
    default Optional<RunResult.Picture> picture(Evaluation last) {
        return Optional.empty();
    }

    /** Some of these samples as pictures, for a task whose objects are lattices. */
    default Optional<Gallery> gallery(List<State> samples) {
        return Optional.empty();
    }

    /** The text of each object in a file, with the line on which it starts. */
    default List<TextFile.Line> objectsIn(TextFile file) {
        return file.lines();
    }

    /** An object with the highest reward, where that can be worked out. */
    default Optional<State> bestObject() {
        return Optional.empty();
    }

    /** The log reward from which an object can count as finding a mode. */
    default double modeLogReward() {
        return Double.POSITIVE_INFINITY;
    }

    /** Marks the modes that an object is close enough to. */
    default void markModes(State object, BitSet found) {}

    @Override
    default Optional<ObjLongConsumer<State[]>> exactDraws() {
        return exactAnswers().flatMap(ExactAnswers::sampler).map(sampler -> (states, seed) -> {
            Iterator<State> next = Arrays.asList(states).iterator();
            sampler.sample(states.length, seed, object -> next.next().copyFrom(object));
        });
    }
}
