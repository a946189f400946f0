package dev.pgfn.plugin.internal.goal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Adds each module's classes and libraries to a file, one a line. Other goals run it in a nested build. */
@Mojo(name = "classpath", threadSafe = true, requiresDependencyResolution = ResolutionScope.RUNTIME)
public final class ClasspathMojo extends AbstractMojo {
    /** The file to add to. */
    @Parameter(property = "pgfn.output", required = true)
    private File output;

    @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true, required = true)
    private List<String> elements;

    // This class uses nothing else of pgfn, since in a check of pgfn itself Maven takes that from the commit being
    // built.
    @Override
    public void execute() throws MojoExecutionException {
        try {
            Files.write(output.toPath(), elements, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new MojoExecutionException(output + " cannot be written.", e);
        }
    }
}
