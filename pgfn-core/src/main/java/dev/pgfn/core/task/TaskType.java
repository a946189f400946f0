package dev.pgfn.core.task;

import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import java.util.List;
import java.util.function.Function;

/** A kind of task that suites can name. Register it through an {@code Extension}. */
public final class TaskType {
    private final String name;
    private final List<Setting<?>> settings;
    private final Function<Settings, Task> factory;

    private TaskType(String name, List<Setting<?>> settings, Function<Settings, Task> factory) {
        this.name = name;
        this.settings = List.copyOf(settings);
        this.factory = factory;
    }

    /** The factory must give the same task for the same settings, and refuse bad ones with {@link InputException}. */
    public static TaskType of(String name, List<Setting<?>> settings, Function<Settings, Task> factory) {
        return new TaskType(name, settings, factory);
    }

    public String name() {
        return name;
    }

    public List<Setting<?>> settings() {
        return settings;
    }

    public Task create(Settings values) {
        return factory.apply(values);
    }
}
