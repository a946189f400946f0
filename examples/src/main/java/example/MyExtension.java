package example;

import dev.pgfn.core.Extension;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.task.TaskType;
import java.util.List;

/** Gives this project's task and method the names that suites use. */
public final class MyExtension implements Extension {
    @Override
    public List<TaskType> tasks() {
        return List.of(BudgetTask.TYPE);
    }

    @Override
    public List<MethodType> methods() {
        return List.of(HuberBalance.TYPE);
    }
}
