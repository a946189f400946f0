package dev.pgfn.benchmarks.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hardware and JDK that a time was measured on. Times from two that differ are never merged. */
public record Machine(String cpu, String os, String jdk) {
    /** This one. */
    public static Machine current() {
        return new Machine(
                cpuName(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
    }

    private static String cpuName() {
        try {
            Path linux = Path.of("/proc/cpuinfo");
            if (Files.isReadable(linux)) {
                return linuxCpuName(Files.readAllLines(linux));
            }
            if (System.getProperty("os.name", "").startsWith("Mac")) {
                Process sysctl = new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").start();
                return new String(sysctl.getInputStream().readAllBytes(), UTF_8).strip();
            }
        } catch (IOException e) {
            return "unknown";
        }
        return Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown");
    }

    /** Virtual machines give one name to many generations, so the family and model go with it. */
    private static String linuxCpuName(List<String> lines) {
        Map<String, String> fields = new HashMap<>();
        lines.stream()
                .map(line -> line.split("\\s*:\\s*", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> fields.putIfAbsent(pair[0], pair[1]));
        String generation = Stream.of("cpu family", "model", "CPU implementer", "CPU part")
                .filter(fields::containsKey)
                .map(key -> key.replaceFirst("(?i)cpu ", "") + " " + fields.get(key))
                .collect(Collectors.joining(", "));
        return fields.getOrDefault("model name", "CPU") + " (" + generation + ")";
    }

    @Override
    public String toString() {
        return cpu + ", " + os + ", " + jdk;
    }
}
