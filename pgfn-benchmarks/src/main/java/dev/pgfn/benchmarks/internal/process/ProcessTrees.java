package dev.pgfn.benchmarks.internal.process;

/** Ends processes together with all that they started. */
public final class ProcessTrees {
    /** A word in the command of a process that must be spared, since it kills what others have left beyond reach. */
    public static final String WATCHDOG_NAME = "pgfn-watchdog";

    private ProcessTrees() {}

    /** Its output stays open, to be read to its end. */
    public static void kill(Process process) {
        killDescendants(process.toHandle());
        process.toHandle().destroyForcibly();
    }

    /** Returns when it has gone, and its pipes are closed. */
    public static void killAndWait(Process process) {
        kill(process);
        process.destroyForcibly().onExit().join();
    }

    public static void killDescendants(ProcessHandle parent) {
        parent.descendants()
                .filter(child -> !child.info().commandLine().orElse("").contains(" " + WATCHDOG_NAME + " "))
                .forEach(ProcessHandle::destroyForcibly);
    }
}
