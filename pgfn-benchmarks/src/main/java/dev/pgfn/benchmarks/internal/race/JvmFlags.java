package dev.pgfn.benchmarks.internal.race;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The flags under which training is timed, in a race and in the benchmarks. */
public final class JvmFlags {
    private static final List<String> EVERYWHERE = List.of(
            "--add-modules=jdk.incubator.vector",
            // One collector thread, so that a run uses only the cores that it was given.
            "-XX:+UseSerialGC",
            // Matrix rows then start on cache lines.
            "-XX:ObjectAlignmentInBytes=64",
            // A kernel inlined into a large caller may have its vectors boxed.
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,dev.pgfn.core.internal.kernel.Vector*::*",
            // With the usual limits, the JIT spends half a second on each method that drives a step, and does so on the
            // clock.
            "-XX:FreqInlineSize=100",
            "-XX:InlineSmallCode=1000",
            "-XX:-UsePerfData",
            "-Dai.djl.offline=true");
    // With AVX-512 this saves an eighth of a step, but with AVX2 the JIT then compiles a product that is a fifth
    // slower.
    // The kernels' tests keep the checks, and a user's indices are checked earlier.
    static final String NO_BOUNDS_CHECKS = "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";
    private static final Set<String> AVX_512 = Set.of("avx512f", "avx512bw", "avx512dq", "avx512vl");

    private JvmFlags() {}

    public static List<String> forThisMachine() {
        boolean defaultsToAvx2 = defaultsToAvx2();
        boolean usesAvx512 =
                option("UseAVX").filter(level -> level.getValue().equals("3")).isPresent();
        List<String> flags = of(defaultsToAvx2 ? cpuInfo() : "", defaultsToAvx2, usesAvx512);
        // Under the Graal compiler the Vector API can be slower than plain loops, and GraalVM has C2 too.
        if (option("UseJVMCICompiler")
                .filter(graal -> graal.getValue().equals("true"))
                .isPresent()) {
            flags.add("-XX:-UseJVMCICompiler");
        }
        return flags;
    }

    /** On Skylake servers HotSpot leaves AVX-512 off, though our matrix product is twice as fast with it. */
    static List<String> of(String cpuInfo, boolean defaultsToAvx2, boolean usesAvx512) {
        List<String> flags = new ArrayList<>(EVERYWHERE);
        boolean turnsOnAvx512 = defaultsToAvx2 && List.of(cpuInfo.split("\\s+")).containsAll(AVX_512);
        if (turnsOnAvx512) {
            flags.add("-XX:UseAVX=3");
        }
        if (turnsOnAvx512 || usesAvx512) {
            flags.add(NO_BOUNDS_CHECKS);
        }
        return flags;
    }

    /** False where the user chose the level, as with JAVA_TOOL_OPTIONS. */
    private static boolean defaultsToAvx2() {
        return option("UseAVX")
                .filter(level -> level.getValue().equals("2") && level.getOrigin() == VMOption.Origin.DEFAULT)
                .isPresent();
    }

    private static Optional<VMOption> option(String name) {
        try {
            return Optional.of(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name));
        } catch (IllegalArgumentException notOnThisJvm) {
            return Optional.empty();
        }
    }

    private static String cpuInfo() {
        try {
            return Files.readString(Path.of("/proc/cpuinfo"));
        } catch (IOException notLinux) {
            return "";
        }
    }
}
