package dev.pgfn.core.internal.particle;

import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.Task;

/** The size of a chain's move. */
public final class Blocks {
    public static final Setting<Integer> BLOCK = Setting.integer(
                    "block", 1, 1 << 20, "components that one move of a chain replaces")
            .orElse(1);

    private Blocks() {}

    /** Refuses a block that is larger than an object. */
    public static void check(Task task, Settings settings) {
        if (settings.get(BLOCK) > task.horizon()) {
            throw BLOCK.invalid("is " + settings.get(BLOCK) + ", but an object of this task has only " + task.horizon()
                    + " components. Lower it.");
        }
    }
}
