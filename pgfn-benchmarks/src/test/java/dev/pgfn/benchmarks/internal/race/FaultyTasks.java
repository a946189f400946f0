package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.core.Extension;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.TaskType;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A task, as a user might register it, whose reward goes wrong in a chosen way. */
public final class FaultyTasks implements Extension {
    private static final Setting<String> FAULT = Setting.text("fault", "how the reward goes wrong");

    private static int calls;

    @Override
    public List<TaskType> tasks() {
        return List.of(TaskType.of(
                "faulty", List.of(FAULT), settings -> SequenceTask.of(30, 2, values -> reward(settings.get(FAULT)))));
    }

    private static double reward(String fault) {
        switch (fault) {
            case "exit" -> Runtime.getRuntime().halt(3);
            case "hang" -> LockSupport.parkNanos(Long.MAX_VALUE);
            case "throw" -> throw new IllegalStateException("no such molecule");
            case "memory" -> System.out.println(new long[1 << 30].length);
            default -> {
                if (calls++ < 1000) {
                    System.out.print("@pgfn noise from the user's code");
                }
            }
        }
        return fault.equals("nan") ? Double.NaN : fault.equals("huge") ? 1e300 : 0;
    }
}
