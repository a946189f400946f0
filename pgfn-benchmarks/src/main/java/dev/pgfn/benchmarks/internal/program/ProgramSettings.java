package dev.pgfn.benchmarks.internal.program;

import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * An entrant that is a program, to and from the settings that a plan stores.
 *
 * @param own the program's own settings, each as JSON
 * @param digest that of its files when the suite was read
 */
public record ProgramSettings(ProgramCommand command, int threads, Map<String, String> own, String digest) {
    /** Starts the stored name of each of the program's own settings. */
    public static final String OWN = "settings.";

    private static final String DIGEST = "filesDigest";

    /** A user's Java method may have the same name, but never a digest of its files. */
    public static boolean isProgram(Configuration method) {
        return method.type().equals(ProgramCommand.TYPE) && method.settings().containsKey(DIGEST);
    }

    public static ProgramSettings of(Configuration method, Path folder) {
        Map<String, String> stored = method.settings();
        Map<String, String> own = new TreeMap<>();
        stored.forEach((name, value) -> {
            if (name.startsWith(OWN)) {
                own.put(name.substring(OWN.length()), value);
            }
        });
        Function<Setting<?>, String> text = setting -> stored.getOrDefault(setting.name(), "");
        return new ProgramSettings(
                ProgramCommand.of(
                        ProgramCommand.COMMAND.parse(text.apply(ProgramCommand.COMMAND)),
                        ProgramCommand.FILES.parse(text.apply(ProgramCommand.FILES)),
                        folder),
                Training.THREADS.parse(text.apply(Training.THREADS)),
                own,
                stored.getOrDefault(DIGEST, ""));
    }

    public Configuration stored() {
        Map<String, String> all = new HashMap<>(Map.of(
                ProgramCommand.COMMAND.name(),
                String.join(Setting.LIST_SEPARATOR, command.words()),
                ProgramCommand.FILES.name(),
                String.join(Setting.LIST_SEPARATOR, command.files()),
                Training.THREADS.name(),
                Integer.toString(threads),
                DIGEST,
                digest));
        own.forEach((name, value) -> all.put(OWN + name, value));
        return new Configuration(ProgramCommand.TYPE, all);
    }

    /** The program's own settings as one JSON object. */
    String ownAsJson() {
        return own.entrySet().stream()
                .map(entry -> Json.write(entry.getKey()) + ":" + entry.getValue())
                .collect(Collectors.joining(",", "{", "}"));
    }
}
