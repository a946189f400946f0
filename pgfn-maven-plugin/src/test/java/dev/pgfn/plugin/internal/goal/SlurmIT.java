package dev.pgfn.plugin.internal.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.benchmarks.internal.process.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Through the goal, on the private Slurm that .ci/run starts. */
class SlurmIT {
    private static final String GOAL = Maven.PLUGIN + ":run";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSuite() throws IOException {
        // Only ever the private one: a developer's real cluster must not get test jobs.
        assumeTrue(
                "true".equals(System.getenv("PGFN_TEST_SLURM")),
                "There is no Slurm for tests here; .ci/run starts one");
        Files.writeString(
                folder.resolve("s.yaml"),
                "{budget: 1 steps, seeds: 1, methods: [mcmc], heap: 256m, experiments: [{task: {type: sets, size: 2}}]}");
    }

    @AfterEach
    void cancel() throws InterruptedException {
        if ("true".equals(System.getenv("PGFN_TEST_SLURM"))) {
            Command.in(folder, "scancel", "--state=PENDING", "--user=" + System.getProperty("user.name"))
                    .run();
        }
    }

    @Test
    void theUsersMemoryOptionAndPropertiesHoldAgainstSlurmsVariables() throws Exception {
        Maven maven = new Maven(
                folder,
                Map.of(
                        "SQUEUE_STATES",
                        "RUNNING",
                        "SQUEUE_PARTITION",
                        "brief",
                        "SBATCH_ACCOUNT",
                        "wrong",
                        "SBATCH_PARTITION",
                        "brief"));
        String[] properties = {
            "suite=s.yaml",
            "executor=slurm",
            "slurm.wait=false",
            "slurm.account=right",
            "slurm.partition=test",
            "slurm.options=--hold --mem-per-cpu=1G"
        };
        assertThat(maven.passes(GOAL, properties)).contains("Submitted");
        assertThat(maven.passes(GOAL, properties)).doesNotContain("Submitted", "ended without");
        assertThat(Command.in(folder, "squeue", "--noheader", "--states=PENDING", "--format=%a %P %m")
                        .output(""))
                .isEqualTo("right test 1G");
    }

    @Test
    void aJobOverItsPartitionsTimeLimitEndsTheWaitWithTheReason() throws Exception {
        assertThat(new Maven(folder).fails(GOAL, "suite=s.yaml", "executor=slurm", "slurm.partition=brief"))
                .contains("PartitionTimeLimit", "scancel");
    }
}
