package dev.pgfn.core.internal;

import dev.pgfn.core.settings.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Which of DJL's native libraries exist for a platform, and their Maven coordinates. */
public record NativeLibraries(String platform) {
    private static final String DJL = "0.36.0";
    private static final String TORCH = "2.7.1";
    private static final Map<String, Set<String>> PLATFORMS = Map.of(
            "pytorch", Set.of("linux-x86_64", "linux-aarch64", "osx-aarch64", "win-x86_64"),
            "mxnet", Set.of("linux-x86_64", "osx-x86_64", "win-x86_64"));

    /** For a JVM that may load DJL. These beat the system properties, and PyTorch's own images set the second. */
    public static final Map<String, String> ENVIRONMENT = Map.of("DJL_OFFLINE", "true", "PYTORCH_VERSION", TORCH);

    public static NativeLibraries current() {
        String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        String arch = System.getProperty("os.arch", "");
        return new NativeLibraries((os.startsWith("mac") ? "osx" : os.startsWith("win") ? "win" : os) + "-"
                + (arch.equals("amd64") ? "x86_64" : arch));
    }

    public boolean has(String engine) {
        return PLATFORMS.getOrDefault(engine, Set.of()).contains(platform);
    }

    /** What a DJL engine needs here, as group:artifact[:extension:classifier]:version. */
    public List<String> artifacts(String engine) {
        if (!has(engine)) {
            throw unavailable(engine, "it has no native library for this platform");
        }
        return engine.equals("pytorch")
                ? List.of(
                        "ai.djl.pytorch:pytorch-engine:" + DJL,
                        "ai.djl.pytorch:pytorch-jni:" + TORCH + "-" + DJL,
                        "ai.djl.pytorch:pytorch-native-cpu:jar:" + platform + ":" + TORCH)
                : List.of(
                        "ai.djl.mxnet:mxnet-engine:" + DJL, "ai.djl.mxnet:mxnet-native-mkl:jar:" + platform + ":1.9.1");
    }

    /** The error for an engine that cannot run, which says which can. */
    public InputException unavailable(String engine, String cause) {
        String others = PLATFORMS.keySet().stream()
                .filter(other -> !other.equals(engine) && has(other))
                .sorted()
                .map(other -> ", " + other)
                .collect(Collectors.joining());
        return new InputException("The engine " + engine + " cannot run on " + platform + ": " + cause + ". "
                + (has(engine) ? "It needs " + String.join(", ", artifacts(engine)) + ". " : "")
                + "Engines that work here: vector" + others + ".");
    }
}
