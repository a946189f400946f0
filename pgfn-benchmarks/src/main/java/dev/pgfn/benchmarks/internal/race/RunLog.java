package dev.pgfn.benchmarks.internal.race;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** What a run printed, in a file that is made at the first line and ends at a limit. */
final class RunLog implements Consumer<String> {
    private static final long LARGEST_BYTES = 16 << 20;

    private final Path file;
    private long written;

    RunLog(Path file) {
        this.file = file;
    }

    @Override
    public void accept(String line) {
        if (written > LARGEST_BYTES) {
            return;
        }
        boolean first = written == 0;
        written += line.length() + 1;
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(
                    file,
                    line + (written > LARGEST_BYTES ? "\nThe log ends here, at its limit.\n" : "\n"),
                    StandardOpenOption.CREATE,
                    first ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
        } catch (IOException unwritable) {
            // The run's result matters more, and saving it will name the cause.
            written = Long.MAX_VALUE;
        }
    }
}
