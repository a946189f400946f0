package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import org.apache.maven.plugin.logging.Log;

/** Maven's log, with a status line under it on a terminal. */
final class MavenConsole implements Console {
    private static final int STATUS_WIDTH = 78;

    private final Log log;
    private final boolean terminal;
    private boolean statusShown;

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17 and 25.
    MavenConsole(Log log, boolean interactive) {
        this.log = log;
        this.terminal = interactive && System.console() != null && log.isInfoEnabled();
    }

    @Override
    public synchronized void info(String text) {
        eraseStatus();
        text.lines().forEach(log::info);
    }

    @Override
    public synchronized void warn(String text) {
        eraseStatus();
        text.lines().forEach(log::warn);
    }

    @Override
    public synchronized void status(String line) {
        if (terminal) {
            overwrite(line);
            statusShown = true;
        }
    }

    private void eraseStatus() {
        if (statusShown) {
            overwrite("");
            statusShown = false;
        }
    }

    private static void overwrite(String line) {
        System.out.print(String.format("\r%-" + STATUS_WIDTH + "." + STATUS_WIDTH + "s\r", line));
        System.out.flush();
    }
}
