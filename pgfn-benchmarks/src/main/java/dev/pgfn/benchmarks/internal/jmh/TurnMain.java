package dev.pgfn.benchmarks.internal.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.worker.Jit;
import dev.pgfn.benchmarks.internal.worker.WarmUp;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A fork that runs a benchmark only when asked, so that two can take turns; JMH's forks cannot. Later commits call this
 * class in earlier ones, so neither its name nor what follows may change.
 *
 * <p>Its argument is the cell. Once warm it replies with the seconds of a call, the operations in a call, the calls in a
 * cycle, and its thread's Linux id and processor, or -1 for both. Then each line of input is a number of calls, and the
 * reply is their seconds.
 */
public final class TurnMain {
    /** Starts a reply; a user's code may print other lines. */
    public static final String REPLY = "pgfn-turn ";

    private static final double WINDOW_SECONDS = 0.3;
    private static final double LONGEST_WARM_UP_SECONDS = 10;
    private static final double QUIET_COMPILER_SHARE = 0.05;
    // In /proc/<id>/stat, counted from the first field after the command's name.
    private static final int PROCESSOR_FIELD = 36;

    private TurnMain() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        BenchmarkPath cell = BenchmarkPath.of(arguments[0]);
        if (arguments.length == 1) {
            // A JVM's flags are part of the commit that is timed, so the commit starts the fork.
            List<String> words = new ArrayList<>(List.of(Command.currentJava()));
            words.addAll(JmhMain.forkFlags(cell));
            words.addAll(List.of(TurnMain.class.getName(), arguments[0], "forked"));
            System.exit(new ProcessBuilder(words).inheritIO().start().waitFor());
        }
        JmhMain.exitIfUnknown(arguments[0]);
        Operation operation = Operation.of(cell);
        reply(warmUp(operation, cell) + " " + operation.perCall() + " " + operation.cycle() + " " + place());
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String calls = requests.readLine(); calls != null; calls = requests.readLine()) {
            reply(Double.toString(operation.seconds(Long.parseLong(calls))));
        }
        System.exit(0);
    }

    /** Calls until the JIT is quiet, and returns the seconds of a call. */
    private static double warmUp(Operation operation, BenchmarkPath cell) {
        if (cell.kind().equals(BenchmarkPath.KERNEL) || cell.kind().equals(BenchmarkPath.SAMPLER)) {
            WarmUp.compileKernels();
        }
        double total = 0;
        while (true) {
            double compiled = Jit.seconds();
            double seconds = 0;
            long calls = 0;
            while (seconds < WINDOW_SECONDS) {
                long more = 1 + calls / 8;
                seconds += operation.seconds(more);
                calls += more;
            }
            total += seconds;
            if (Jit.seconds() - compiled < QUIET_COMPILER_SHARE * seconds || total > LONGEST_WARM_UP_SECONDS) {
                return seconds / calls;
            }
        }
    }

    private static String place() {
        try {
            String stat = Files.readString(Path.of("/proc/thread-self/stat"));
            return stat.substring(0, stat.indexOf(' ')) + " "
                    + stat.substring(stat.lastIndexOf(") ") + 2).split(" ")[PROCESSOR_FIELD];
        } catch (IOException notLinux) {
            return "-1 -1";
        }
    }

    private static void reply(String text) {
        System.out.println("\n" + REPLY + text);
    }
}
