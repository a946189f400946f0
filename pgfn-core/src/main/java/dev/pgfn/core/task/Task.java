package dev.pgfn.core.task;

import dev.pgfn.core.settings.InputException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ObjLongConsumer;

/**
 * A space of objects, each built action by action, and a reward over them. One implementation
 * works with every method. For subsets and sequences, {@link SubsetTask} and {@link SequenceTask} need only a reward.
 */
public interface Task {
    /** The {@link #stopAction()} of a task whose objects all take the same number of actions. */
    int NO_STOP = -1;

    /** {@return how many actions finish an object or, if it can stop, the most that it can take, the stop included} */
    int horizon();

    /**
     * {@return the action that ends every object, where objects vary in length} Its child is the finished object, which
     * has one parent, no legal action and features of its own.
     */
    default int stopAction() {
        return NO_STOP;
    }

    /** {@return how many different actions there are; they are numbered from 0} */
    int actionCount();

    /** {@return how many binary inputs describe a state to the network} */
    int featureCount();

    /** {@return a new state in which no action has been taken} */
    State initialState();

    /**
     * Writes the log rewards of the first {@code count} objects. Replace it where a batch costs less than its members.
     *
     * @param objects finished objects
     * @param count how many of them are wanted
     * @param into takes their log rewards
     */
    default void logRewardsOf(State[] objects, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = objects[i].logReward();
        }
    }

    /**
     * {@return whether a reward costs so much that nothing but a method may ask for one: no reference, warm-up, check
     * or score}
     */
    default boolean hasCostlyReward() {
        return false;
    }

    /**
     * {@return a finished object as one line of text}
     *
     * @param object a finished object
     */
    default String format(State object) {
        return featuresOf(object).toString();
    }

    /**
     * {@return the object that {@link #format} writes as {@code text}}
     *
     * @param text one line
     * @throws InputException if the text is no object of this task
     */
    default State parse(String text) {
        throw new InputException("this task cannot read objects. Implement Task.parse.");
    }

    /**
     * {@return a state's features in a new {@link Bits}, fit to be a key in a map}
     *
     * @param state a state of this task
     */
    default Bits featuresOf(State state) {
        Bits features = new Bits(featureCount());
        state.features(features);
        return features;
    }

    /**
     * {@return a new state that is the same as {@code state}}
     *
     * @param state a state of this task
     */
    default State copyOf(State state) {
        State copy = initialState();
        copy.copyFrom(state);
        return copy;
    }

    /**
     * {@return the fewest actions that a chain must undo and take again in one move, if it is to reach every object}
     */
    default int smallestBlock() {
        return 1;
    }

    /**
     * {@return new moves for one chain, which know the change in log reward without working it out afresh} Without
     * them, chains use general moves.
     */
    default Optional<Moves> localMoves() {
        return Optional.empty();
    }

    /**
     * {@return new moves that change whole clusters at once, for {@code moves: cluster}}
     *
     * @throws InputException with the reason, if the task has none
     */
    default Moves clusterMoves() {
        throw new InputException("this task has no clusters.");
    }

    /** {@return the logarithm of the number of objects} Without it, tempering estimates that from rollouts. */
    default OptionalDouble logObjectCount() {
        return OptionalDouble.empty();
    }

    /**
     * {@return what fills the given states with independent draws from the target, from a seed} It hands a method the
     * answer, so only controls use it.
     */
    default Optional<ObjLongConsumer<State[]>> exactDraws() {
        return Optional.empty();
    }
}
