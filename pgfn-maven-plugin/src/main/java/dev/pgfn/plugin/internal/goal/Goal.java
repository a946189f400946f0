package dev.pgfn.plugin.internal.goal;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.check.History;
import dev.pgfn.plugin.internal.check.Repository;
import dev.pgfn.plugin.internal.check.Timing;
import dev.pgfn.plugin.internal.report.Speed;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What all goals share: skipping, paths, and bad input as a plain message. */
abstract class Goal extends AbstractMojo {
    /** Does nothing if true. */
    @Parameter(property = "pgfn.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    /** Does the goal's work. */
    abstract void run(Console console) throws InterruptedException, MojoExecutionException;

    @Override
    public final void execute() throws MojoFailureException, MojoExecutionException {
        if (skip) {
            getLog().info("Skipped, as pgfn.skip asks.");
            return;
        }
        try {
            run(new MavenConsole(getLog(), session.getRequest().isInteractiveMode()));
        } catch (InputException e) {
            throw new MojoFailureException(e.reason());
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

    final PluginDescriptor plugin() {
        return plugin;
    }

    /** The folder that Maven was started for, which relative paths start from. */
    final Path root() {
        return Path.of(session.getExecutionRootDirectory()).toAbsolutePath();
    }

    /** A path as typed in a property, where a shell leaves a leading ~ alone. */
    final Path resolve(String path) {
        return root().resolve(path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path)
                .normalize();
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
    final Speed speed(@Nullable String jmh, @Nullable String history, Console console) {
        BiFunction<@Nullable String, String, Optional<Path>> file = (named, usual) -> named != null
                ? Optional.of(resolve(named))
                : Optional.of(resolve(usual)).filter(Files::exists);
        return Speed.read(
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
