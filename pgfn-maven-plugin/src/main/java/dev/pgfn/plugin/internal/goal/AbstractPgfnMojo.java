package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.result.ResultStore;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.core.internal.spelling.Spelling;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.check.History;
import dev.pgfn.plugin.internal.check.Repository;
import dev.pgfn.plugin.internal.check.Timing;
import dev.pgfn.plugin.internal.report.BenchmarkResults;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What all goals share: skipping, paths, and bad input as a plain message. */
abstract class AbstractPgfnMojo extends AbstractMojo {
    private static final String PREFIX = "pgfn.";

    /** Does nothing if true. */
    @Parameter(property = "pgfn.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    /** Does the goal's work. */
    abstract void run(Console console) throws InterruptedException, MojoExecutionException;

    @Override
    public final void execute() throws MojoFailureException, MojoExecutionException {
        if (skip) {
            getLog().info("Skipped, as pgfn.skip asks.");
            return;
        }
        try {
            Console console = new MavenConsole(getLog(), session.getRequest().isInteractiveMode());
            checkProperties(console);
            run(console);
        } catch (InputException e) {
            // The short form of a goal works only where a pom names the plugin.
            throw new MojoFailureException(e.reason().replace("mvn pgfn:", commandFor("")));
        } catch (InvalidPathException e) {
            throw new MojoFailureException("'" + e.getInput() + "' is not a usable path: " + e.getReason() + ".");
        } catch (OutOfMemoryError e) {
            throw new MojoFailureException("Maven ran out of memory. Give it more, as in MAVEN_OPTS=-Xmx4g.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoFailureException(
                    "Stopped. The finished runs are kept, and the same command goes on from there.");
        }
    }

    final MavenSession session() {
        return session;
    }

    final boolean isSkipped() {
        return skip;
    }

    final PluginDescriptor plugin() {
        return plugin;
    }

    /** The folder that Maven was started for. */
    final Path root() {
        return Path.of(session.getExecutionRootDirectory()).toAbsolutePath();
    }

    /** The module whose pom binds the goal, or else {@link #root}. */
    final Path module() {
        File folder = session.getCurrentProject().getBasedir();
        return folder == null || execution.getSource() == MojoExecution.Source.CLI ? root() : folder.toPath();
    }

    /** Where a parameter's relative paths start: in the module whose pom gives the value, and otherwise at {@link #root}. */
    final Path folderOf(@Nullable String value) {
        MavenProject project = session.getCurrentProject();
        boolean inPom = value != null
                && project.getBasedir() != null
                && !session.getUserProperties().containsValue(value)
                && (project.getProperties().containsValue(value)
                        || Stream.of(execution.getConfiguration().getChildren())
                                .anyMatch(parameter -> value.equals(parameter.getValue())));
        return inPom ? project.getBasedir().toPath() : root();
    }

    /** A parameter's path, where a shell leaves a leading ~ alone. A module's pom may also name what exists only under the root. */
    final Path resolve(String path) {
        String expanded = path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path;
        Path own = folderOf(path).resolve(expanded).normalize();
        Path underRoot = root().resolve(expanded).normalize();
        return Files.exists(own) || !Files.isRegularFile(underRoot) ? own : underRoot;
    }

    /** The start of a command that runs a goal in any folder, with or without a pom. */
    final String commandFor(String goal) {
        return "mvn " + coordinatesOf(goal);
    }

    /** A slip in a property would otherwise be ignored, and cost the user a whole run. */
    private void checkProperties(Console console) {
        Set<String> known = propertiesOf(plugin.getMojos());
        Set<String> taken = propertiesOf(List.of(execution.getMojoDescriptor()));
        for (String name : new TreeSet<>(session.getUserProperties().stringPropertyNames())) {
            String own = name.substring(Math.min(name.length(), PREFIX.length()));
            if (name.startsWith(PREFIX) && known.contains(own) && !taken.contains(own)) {
                Spelling.nearest(own, taken)
                        .ifPresent(nearest -> console.warn(
                                "This goal does not take -D" + name + ". Did you mean -D" + PREFIX + nearest + "?"));
            }
            // A pom may have properties of its own, such as pgfn.version.
            if (name.startsWith(PREFIX)
                    && !name.startsWith(Overrides.DATA)
                    && !known.contains(own)
                    && !session.getCurrentProject()
                            .getOriginalModel()
                            .getProperties()
                            .containsKey(name)) {
                Spelling.nearest(own, known).ifPresent(nearest -> {
                    throw new InputException(
                            "-D" + name + " is not a property of pgfn. Did you mean -D" + PREFIX + nearest + "?");
                });
                console.warn("-D" + name + " is not a property of pgfn, and has no effect. For a list, run "
                        + commandFor("help") + " -Ddetail");
            }
        }
    }

    private static Set<String> propertiesOf(List<MojoDescriptor> goals) {
        return goals.stream()
                .flatMap(goal -> Stream.of(goal.getMojoConfiguration().getChildren()))
                .map(parameter -> Objects.toString(parameter.getValue(), ""))
                .filter(expression -> expression.startsWith("${" + PREFIX))
                .map(expression -> expression.substring(2 + PREFIX.length(), expression.length() - 1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The folder that is named, or else the suite's, or else the only results that there are. */
    final String storedResults(@Nullable String results, @Nullable String suite) {
        if (results != null || suite != null) {
            return AbstractRaceMojo.resultsFolder(results, Objects.toString(suite, ""));
        }
        String usual = AbstractRaceMojo.resultsFolder(null, AbstractRaceMojo.DEFAULT_SUITE);
        List<String> stored = ResultStore.within(resolve(AbstractRaceMojo.RESULTS)).stream()
                .map(folder -> AbstractRaceMojo.RESULTS + "/" + folder.getFileName())
                .toList();
        if (stored.size() > 1 && !stored.contains(usual)) {
            throw new InputException("There are several folders of results here. Set -Dpgfn.results to one of: "
                    + String.join(", ", stored) + ".");
        }
        return stored.size() == 1 ? stored.get(0) : usual;
    }

    final String coordinatesOf(String goal) {
        return plugin.getGroupId() + ":" + plugin.getArtifactId() + ":" + plugin.getVersion() + ":" + goal;
    }

    /** What adds timings to a history file, if one is named. Whatever could stop it is found now. */
    final Consumer<Collection<Timing>> recorder(@Nullable String history) throws InterruptedException {
        if (history == null) {
            return timings -> {};
        }
        History file = History.claim(resolve(history));
        Repository.Commit commit = Repository.around(root()).head(file.file());
        return timings -> file.append(commit, timings);
    }

    /** The benchmark files that are named, or else the usual ones where they exist. */
    final BenchmarkResults speed(@Nullable String jmh, @Nullable String history, Console console) {
        BiFunction<@Nullable String, String, Optional<Path>> file = (named, usual) -> named != null
                ? Optional.of(named).filter(text -> !text.isBlank()).map(this::resolve)
                : Optional.of(resolve(usual)).filter(Files::exists);
        return BenchmarkResults.read(
                file.apply(jmh, JmhMojo.DEFAULT_OUTPUT), file.apply(history, "pgfn-history.jsonl"), console::warn);
    }

    /** The plugin's jar and all that it depends on. */
    final List<Path> pluginClasspath() {
        return plugin.getArtifacts().stream()
                .map(Artifact::getFile)
                .map(File::toPath)
                .toList();
    }
}
