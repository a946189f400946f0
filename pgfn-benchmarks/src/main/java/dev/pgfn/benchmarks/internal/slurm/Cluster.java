package dev.pgfn.benchmarks.internal.slurm;

import dev.pgfn.benchmarks.internal.race.Command;
import dev.pgfn.core.settings.InputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Slurm's own commands. */
record Cluster(SlurmOptions options) {
    private static final int USUAL_MAX_ARRAY_SIZE = 1001;

    /** Slurm's default where it cannot be asked, as in a dry run away from the cluster. */
    int maxArraySize() throws InterruptedException {
        try {
            Matcher size = Pattern.compile("MaxArraySize\\s*=\\s*([1-9]\\d{0,8})")
                    .matcher(command(Path.of(""), List.of("scontrol", "show", "config"))
                            .run()
                            .output());
            return size.find() ? Integer.parseInt(size.group(1)) : USUAL_MAX_ARRAY_SIZE;
        } catch (InputException noSlurm) {
            return USUAL_MAX_ARRAY_SIZE;
        }
    }

    List<String> submitCommand(JobArray array) {
        return Stream.of(
                        Stream.of("sbatch", "--parsable"),
                        options.extraWords().stream(),
                        Stream.of("--job-name=" + array.name(), array.logOption(), "job.sh"))
                .flatMap(part -> part)
                .toList();
    }

    /** Returns the job's number. */
    String submit(JobArray array) throws InterruptedException {
        String reply = command(array.folder(), submitCommand(array))
                .output(
                        "Slurm rejected the job, and the finished runs are kept. Check -Dpgfn.slurm.partition, .account, .memory and .options; -Dpgfn.dryRun shows the script. sbatch said:");
        return reply.lines().reduce("", (earlier, last) -> last);
    }

    /** By job name, the indices of the tasks that are waiting or running. */
    Map<String, Set<Integer>> queued(Collection<String> names) throws InterruptedException {
        Map<String, Set<Integer>> queued = new HashMap<>();
        if (!names.isEmpty()) {
            command(
                            Path.of(""),
                            List.of(
                                    "squeue",
                                    "--noheader",
                                    "--all",
                                    "--array",
                                    "--format=%j %K",
                                    "--name=" + String.join(",", names)))
                    .output(
                            "Slurm's queue cannot be read, so nothing more was submitted. Run the same command again when it can. squeue said:")
                    .lines()
                    .map(line -> line.strip().split(" "))
                    .filter(fields -> fields.length == 2 && fields[1].matches("\\d+"))
                    .forEach(fields -> queued.computeIfAbsent(fields[0], name -> new HashSet<>())
                            .add(Integer.valueOf(fields[1])));
        }
        return queued;
    }

    private Command command(Path folder, List<String> words) {
        return new Command(words, folder, options.environment());
    }
}
