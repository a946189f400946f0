package dev.pgfn.core.task;

/**
 * A state that names its parents by the actions that lead here from them, which a learned backward policy needs. No
 * two parents may share an action.
 */
public interface ReversibleState extends State {
    /** Turns on each action that leads here from a parent; {@code into} arrives with all off. */
    void parentActions(Bits into);

    /** Goes back to the parent from which this action leads here. */
    void undoAction(int action);
}
