package dev.pgfn.benchmarks.internal.slurm;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.core.settings.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Slurm's own commands. */
record Cluster(SlurmOptions options) {
    private static final int USUAL_MAX_ARRAY_SIZE = 1001;
    private static final Pattern JOB = Pattern.compile("(\\d+)(?:;(\\S+))?");

    /** A submitted job; {@code cluster} is empty for the local one. */
    record Job(String number, String cluster) {}

    /** An array task that is waiting or running, and why it waits. */
    record Queued(String jobName, int task, String reason) {}

    /** The most tasks in one array; Slurm's default where it cannot be asked, as in a dry run away from the cluster. */
    int maxArraySize() throws InterruptedException {
        List<String> words = new ArrayList<>(List.of("scontrol"));
        options.clusters().filter(names -> !names.contains(",")).ifPresent(name -> words.add("--clusters=" + name));
        words.addAll(List.of("show", "config"));
        try {
            return Pattern.compile("(?:MaxArraySize|max_array_tasks)\\s*=\\s*([1-9]\\d{0,8})")
                    .matcher(command(Path.of(""), words).run().output())
                    .results()
                    .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                    .min()
                    .orElse(USUAL_MAX_ARRAY_SIZE);
        } catch (InputException noSlurm) {
            return USUAL_MAX_ARRAY_SIZE;
        }
    }

    /** The script's options are repeated, since only the command line beats the SBATCH variables. */
    List<String> submitCommand(JobArray array) {
        return Stream.of(
                        Stream.of("sbatch", "--parsable"),
                        array.options(options).stream(),
                        options.extraWords().stream(),
                        Stream.of("--job-name=" + array.name(), array.logOption(), "job.sh"))
                .flatMap(part -> part)
                .toList();
    }

    Job submit(JobArray array) throws InterruptedException {
        String reply = command(array.folder(), submitCommand(array))
                .output(
                        "Slurm rejected the job, and the finished runs are kept. Check -Dpgfn.slurm.partition, .account, .memory and .options; -Dpgfn.dryRun shows the script. sbatch said:");
        return reply.lines()
                .map(line -> JOB.matcher(line.strip()))
                .filter(Matcher::matches)
                .findFirst()
                .map(job -> new Job(job.group(1), Objects.requireNonNullElse(job.group(2), "")))
                .orElse(new Job(reply, ""));
    }

    /** The tasks of the jobs with these names, on the local cluster if {@code clusters} is empty. */
    List<Queued> queued(Collection<String> names, String clusters) throws InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                "squeue", "--noheader", "--all", "--array", "--format=%j %K %r", "--name=" + String.join(",", names)));
        if (!clusters.isEmpty()) {
            words.add("--clusters=" + clusters);
        }
        return command(Path.of(""), words)
                .output(
                        "Slurm's queue cannot be read, so nothing more was submitted. Run the same command again when it can. squeue said:")
                .lines()
                .map(line -> line.strip().split(" ", 3))
                .filter(fields -> fields.length >= 2 && fields[1].matches("\\d{1,9}"))
                .map(fields -> new Queued(fields[0], Integer.parseInt(fields[1]), fields.length > 2 ? fields[2] : ""))
                .toList();
    }

    /** Without the variables that would hide live jobs from squeue, make sbatch wait, or clash with the memory asked for. */
    private Command command(Path folder, List<String> words) {
        boolean asksForMemory = SlurmOptions.asksForMemory(words);
        List<String> all = new ArrayList<>(List.of("env"));
        Stream.concat(System.getenv().keySet().stream(), options.environment().keySet().stream())
                .filter(name -> name.startsWith("SQUEUE_")
                        || name.equals("SBATCH_WAIT")
                        || (asksForMemory && name.startsWith("SBATCH_MEM_PER_")))
                .forEach(name -> all.addAll(List.of("-u", name)));
        all.addAll(words);
        return new Command(all, folder, options.environment());
    }
}
