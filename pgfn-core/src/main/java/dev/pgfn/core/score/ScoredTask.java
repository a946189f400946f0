package dev.pgfn.core.score;

import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.List;
import java.util.Optional;

/**
 * A task that says how it is to be scored. Every part is optional: any task gets the general metrics, and a reference
 * is enumerated or estimated for whatever {@link #exactAnswers} leaves out.
 */
public interface ScoredTask extends Task {
    /** {@return the task's own metrics} The first decides a race, unless the suite names another. */
    default List<Metric> metrics() {
        return List.of();
    }

    /** {@return the names of the things that an object includes or not} Their probabilities are the marginals. */
    default List<String> components() {
        return List.of();
    }

    /**
     * {@return the places in {@link #components()} of those that a finished object includes, each once}
     *
     * @param object a finished object
     */
    default int[] componentsOf(State object) {
        return new int[0];
    }

    /**
     * {@return what is known of the target in closed form} It is asked for once, off the clock, so it may take seconds.
     */
    default Optional<ExactAnswers> exactAnswers() {
        return Optional.empty();
    }

    /** {@return what a report says of the task} Without it, the report gives only the task's name. */
    default Optional<TaskCaption> reportCaption() {
        return Optional.empty();
    }
}
