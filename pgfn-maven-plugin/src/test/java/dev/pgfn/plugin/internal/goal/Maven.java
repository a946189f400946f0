package dev.pgfn.plugin.internal.goal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pgfn.benchmarks.internal.process.Command;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.MavenInvocationException;

/** Runs Maven in a folder, with this build's plugin. */
record Maven(Path folder, Map<String, String> environment, Path home) {
    static final String PLUGIN = "dev.pgfn:pgfn-maven-plugin:" + System.getProperty("pgfn.test.version");

    // Maven, and a run of a few steps, end before the optimising compiler could pay.
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    Maven(Path folder) {
        this(folder, Map.of());
    }

    Maven(Path folder, Map<String, String> environment) {
        this(folder, environment, Path.of(System.getProperty("maven.home")));
    }

    /** A copy of the example project, outside the checkout and in a path with a space. */
    static Maven inExample(Path scratch) throws IOException {
        Path copy = scratch.resolve("my project");
        FileUtils.copyDirectory(
                new File(System.getProperty("pgfn.test.root"), "examples"),
                copy.toFile(),
                file -> !file.getName().matches("target|pgfn-results"));
        return new Maven(copy);
    }

    /** The same, but workers have the compilers and kernels of a user's race. */
    Maven optimising() {
        Map<String, String> variables = new HashMap<>(environment);
        variables.put("JAVA_TOOL_OPTIONS", "");
        return new Maven(folder, variables, home);
    }

    /** Makes a folder a git repository with one commit. */
    static void commitAll(Path folder) throws InterruptedException {
        String author = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false ";
        for (String words : List.of("init", "add .", author + "commit -m base")) {
            Command.in(folder, ("git " + words).split(" ")).output("");
        }
    }

    /** Returns the log of a build that must pass. */
    String passes(String goal, String... properties) throws IOException, MavenInvocationException {
        return run(true, goal, properties);
    }

    /** Returns the log of a build that must fail, with no stack trace. */
    String fails(String goal, String... properties) throws IOException, MavenInvocationException {
        String log = run(false, goal, properties);
        assertThat(log).doesNotContain("\tat ");
        return log;
    }

    /** Properties are written without their {@code pgfn.}, as in "seeds=1". */
    private String run(boolean shouldPass, String goal, String... properties)
            throws IOException, MavenInvocationException {
        Path repository = Path.of(System.getProperty("pgfn.test.repository"));
        // Releases come from what the outer build has downloaded where they can; snapshots never do.
        String source = "<id>downloads</id><url>"
                + Path.of(System.getProperty("pgfn.test.downloads")).toUri()
                + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases><snapshots><enabled>false</enabled></snapshots>";
        Path settings = Files.writeString(
                repository.resolve("settings.xml"),
                "<settings><profiles><profile><id>it</id><repositories><repository>" + source
                        + "</repository></repositories><pluginRepositories><pluginRepository>" + source
                        + "</pluginRepository></pluginRepositories></profile></profiles>"
                        + "<activeProfiles><activeProfile>it</activeProfile></activeProfiles></settings>");
        Properties values = new Properties();
        Stream.of(properties).map(pair -> pair.split("=", 2)).forEach(pair -> values.put("pgfn." + pair[0], pair[1]));
        StringBuffer log = new StringBuffer();
        InvocationRequest request = new DefaultInvocationRequest()
                .setMavenHome(home.toFile())
                .setBaseDirectory(folder.toFile())
                .addArgs(List.of(goal.split(" ")))
                .setProperties(values)
                .setBatchMode(true)
                .setNoTransferProgress(true)
                .setLocalRepositoryDirectory(repository.toFile())
                .setUserSettingsFile(settings.toFile())
                .setJavaHome(new File(System.getProperty("java.home")))
                .addShellEnvironment(
                        "DJL_CACHE_DIR", folder.resolveSibling("djl cache").toString())
                .addShellEnvironment("GITHUB_STEP_SUMMARY", "")
                .addShellEnvironment("MAVEN_OPTS", QUICK_START + " -XX:+UseSerialGC")
                .addShellEnvironment("JAVA_TOOL_OPTIONS", QUICK_START)
                .setOutputHandler(line -> log.append(line).append('\n'))
                .setErrorHandler(line -> log.append(line).append('\n'));
        environment.forEach(request::addShellEnvironment);
        assertThat(new DefaultInvoker().execute(request).getExitCode() == 0)
                .as(log.toString())
                .isEqualTo(shouldPass);
        return log.toString();
    }
}
