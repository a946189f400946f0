package dev.pgfn.benchmarks.internal.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How a race waits for a cluster.
 *
 * @param firstPoll the first pause between two looks at the queue, which then grows
 * @param slowestPoll the longest such pause
 * @param outage how long the queue may stay unreadable
 * @param fileDelay how long a result may take to show after its task has ended
 */
public record QueueTiming(Duration firstPoll, Duration slowestPoll, Duration outage, Duration fileDelay) {
    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "overlay", "tmpfs", "apfs");

    /** NFS remembers for up to a minute that a file was not there. */
    public static QueueTiming forResultsIn(Path folder) {
        return new QueueTiming(
                Duration.ofSeconds(10),
                Duration.ofMinutes(2),
                Duration.ofHours(6),
                Duration.ofSeconds(isLocal(folder) ? 0 : 75));
    }

    private static boolean isLocal(Path folder) {
        try {
            Path existing = Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
                    .filter(Files::exists)
                    .findFirst()
                    .orElse(folder);
            return LOCAL_FILE_SYSTEMS.contains(Files.getFileStore(existing).type());
        } catch (IOException unknown) {
            return false;
        }
    }
}
