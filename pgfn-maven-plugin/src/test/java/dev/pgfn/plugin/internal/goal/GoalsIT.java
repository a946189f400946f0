package dev.pgfn.plugin.internal.goal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals, as a user calls them. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GoalsIT {
    @TempDir
    Path scratch;

    private static List<String> runs(Maven maven) throws IOException {
        return Files.readAllLines(maven.folder().resolve("target/pgfn-report/runs.csv")).stream()
                .skip(1)
                .toList();
    }

    @Test
    void theExampleRacesItsOwnTaskAndMethodOnceAndSamplesTheModel() throws Exception {
        Maven maven = Maven.inExample(scratch).optimising();
        String[] briefly = {"budget=20 steps", "seeds=1", "jobs=2", "only=tb-huber,tb"};
        assertThat(maven.passes("pgfn:report", briefly))
                .contains(
                        "2 to run, expected to take",
                        "Report: " + maven.folder().resolve("target/pgfn-report/index.html"));
        assertThat(runs(maven)).hasSize(2).anyMatch(row -> row.startsWith("eight-coins,tb-huber,1,done,20,"));
        assertThat(maven.folder().resolve("target/pgfn-report/curves.csv"))
                .content(UTF_8)
                .contains(",funded_projects_error,", ",kl,", ",eubo,", ",marginal_l1,");
        assertThat(maven.folder().resolve("target/pgfn-report/marginals.csv"))
                .content(UTF_8)
                .contains("project 4 is funded");
        assertThat(maven.passes("pgfn:report", briefly)).contains("Nothing to run.");

        maven.passes("pgfn:sample", "only=tb-huber", "count=5", "sampler=corrected-chain");
        assertThat(Files.readAllLines(maven.folder().resolve("target/pgfn-samples.csv")))
                .hasSize(6)
                .startsWith("object,log_reward");
        assertThat(maven.fails("pgfn:sample", "only=tb", "task={type: budget, coins: 9}"))
                .contains("is a model for another task");

        Path source = maven.folder().resolve("src/main/java/example/BudgetTask.java");
        Files.writeString(
                source,
                Files.readString(source).replace("gain(project, given[project])", "gain(project, given[project + 1])"));
        assertThat(maven.passes("pgfn:report", briefly))
                .contains("2 to run", "ArrayIndexOutOfBoundsException", "at example.BudgetTask")
                .doesNotContain("at dev.pgfn");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table.yaml",
                "alignment.yaml",
                "max-cut.yaml",
                "grid.yaml",
                "bayesian-network.yaml",
                "lookup.yaml"
            })
    void anExampleSuiteRuns(String suite) throws Exception {
        Maven maven = Maven.inExample(scratch);
        maven.passes("pgfn:report", "suite=" + suite, "budget=5 steps", "seeds=1", "only=mcmc");
        assertThat(runs(maven)).singleElement().asString().contains(",mcmc,1,done,5,");
    }

    @Test
    void theExamplesOwnNetworkRunsOnPytorchFromAnEmptyCache() throws Exception {
        assumeTrue(Boolean.getBoolean("pgfn.test.djl"), "DJL's native libraries come with -Pdjl");
        Maven maven = Maven.inExample(scratch);
        maven.passes("pgfn:report", "suite=network.yaml", "budget=3 steps", "only=tb-variance network=tanh");
        assertThat(runs(maven)).singleElement().asString().contains(",done,3,", "pytorch 2.7.1 through DJL");
    }

    /** First, since it makes the archive of classes from which the other tests' workers start sooner. */
    @Test
    @Order(1)
    void smokeRunsEveryMethodOnEveryTaskInAFolderWithNoPom() throws Exception {
        Maven maven = new Maven(scratch);
        maven.passes(Maven.PLUGIN + ":run", "suite=smoke", "jobs=2");
        maven.passes(Maven.PLUGIN + ":render");
        assertThat(maven.passes(Maven.PLUGIN + ":sample", "only=sets,mcmc")).contains("These draws are correlated");
        assertThat(runs(maven)).hasSize(139).allMatch(row -> row.contains(",1,done,10,"));
    }

    @Test
    void inferGoesFromATableToAnAnswerInAFolderWithNoPom() throws Exception {
        Maven maven = new Maven(scratch);
        Files.copy(
                Path.of(System.getProperty("pgfn.test.root"), "examples/data/harvest.csv"),
                scratch.resolve("harvest.csv"));
        String log = maven.passes(
                Maven.PLUGIN + ":infer",
                "task={type: selection, data: harvest.csv, response: yield, ignore: [plot]}",
                "count=50",
                "output=answer");

        assertThat(log).contains("This answer is exact.", "Of the 8, 3 are more likely in than out");
        assertThat(Files.readAllLines(scratch.resolve("answer/marginals.csv")))
                .hasSize(9)
                .first()
                .asString()
                .startsWith("component,probability,standard_error");
        assertThat(Files.readAllLines(scratch.resolve("answer/samples.csv"))).hasSize(51);
        assertThat(scratch.resolve("answer/index.html")).content(UTF_8).contains("holdout: 0", "prior probability");
    }

    @Test
    void theTutorialsCostlyRewardEndsInATableOfCalls() throws Exception {
        assumeTrue(pythonRuns("pass"), "python3 is not on the PATH");
        Maven maven = Maven.inExample(scratch);
        String log = maven.passes(
                "pgfn:report",
                "suite=python/design.yaml",
                "budget=100 calls",
                "seeds=1",
                "only=uniform,tb-variance",
                "jobs=2");
        List<String> found = Files.readAllLines(maven.folder().resolve("target/pgfn-report/found.csv"));

        assertThat(found)
                .hasSize(201)
                .startsWith("experiment,method,seed,call,object,log_reward")
                .last()
                .asString()
                .matches("design,tb-variance,1,100,[ACGT]{16},-?[\\d.]+");
        assertThat(log)
                .contains(
                        "at most 200 calls",
                        "really called "
                                + found.stream()
                                        .skip(1)
                                        .map(row -> row.split(",")[4])
                                        .distinct()
                                        .count() + " times");
    }

    @Test
    void inspectScoresObjectsAndBadInputFailsBeforeAnyRun() throws Exception {
        Maven maven = new Maven(scratch);
        Files.writeString(scratch.resolve("objects.txt"), "1111\n0110\n");
        String log = maven.optimising()
                .passes(
                        Maven.PLUGIN + ":inspect",
                        "task={type: ising, rows: 2, coupling: 1, field: 0.5}",
                        "objects=objects.txt",
                        "reference=estimated",
                        "output=facts.json");
        JsonNode facts = Json.read(Files.readString(scratch.resolve("facts.json")), JsonNode.class);
        assertThat(facts.path("spins").asInt() + " " + facts.path("edges").asInt() + " " + facts.path("logRewards"))
                .isEqualTo("4 8 [10.0,-8.0]");
        assertThat(facts.path("reference").path("estimates")).isNotEmpty();
        assertThat(log).contains("Reference: ").doesNotContain("plain Java kernels");
        assertThat(maven.fails(Maven.PLUGIN + ":inspect", "task=bits", "output=objects.txt"))
                .contains("did not write it");

        Files.writeString(scratch.resolve("bad.yaml"), "experiments:\n  - task: bits\n    methods: [pgfm]\n");
        assertThat(maven.fails(Maven.PLUGIN + ":report", "suite=bad.yaml"))
                .contains("bad.yaml, line 3: unknown method 'pgfm'. Did you mean 'pgfn'?");
        assertThat(maven.fails(Maven.PLUGIN + ":report", "budjet=1s"))
                .contains("-Dpgfn.budjet is not a property of pgfn. Did you mean -Dpgfn.budget?");
        assertThat(maven.passes(Maven.PLUGIN + ":run", "suite=smoke", "seed=1", "dryRun=true"))
                .contains("This goal does not take -Dpgfn.seed. Did you mean -Dpgfn.seeds?");
        assertThat(maven.fails(Maven.PLUGIN + ":render")).contains("run mvn " + Maven.PLUGIN + ":report");
        assertThat(scratch.resolve("pgfn-results")).doesNotExist();
    }

    private static boolean pythonRuns(String code) throws InterruptedException {
        try {
            return Command.in(Path.of(""), "python3", "-c", code).run().succeeded();
        } catch (InputException absent) {
            return false;
        }
    }

    @Test
    void thePageOnProgramsLeadsFromAScriptToAReportWithNoPom() throws Exception {
        assumeTrue(pythonRuns("pass"), "python3 is not on the PATH");
        String page = Files.readString(Path.of(System.getProperty("pgfn.test.root"), "docs/programs.md"));
        Files.writeString(
                scratch.resolve("train.py"), page.split("```python\n")[1].split("```")[0]);
        Files.writeString(
                scratch.resolve("race.yaml"), page.split("```yaml\n")[1].split("```")[0]);
        Maven maven = new Maven(scratch);
        maven.passes(Maven.PLUGIN + ":report", "suite=race.yaml", "budget=20 steps", "seeds=1");
        assertThat(runs(maven)).hasSize(2).allMatch(row -> row.contains(",1,done,20,"));
    }

    @Test
    void thePytorchExampleRacesOnTheGrid() throws Exception {
        assumeTrue(pythonRuns("import torch"), "python3 cannot import torch");
        Maven maven = Maven.inExample(scratch);
        maven.passes("pgfn:report", "suite=python/grid.yaml", "budget=5 steps", "seeds=1", "only=tb-pytorch");
        assertThat(runs(maven)).singleElement().asString().contains(",tb-pytorch,1,done,5,");
    }
}
