package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of a check. */
public record CheckOutput(OutputFile summary, OutputFile junit) {
    /** Also empties them, so that a check that ends in an error does not leave an earlier pass behind. */
    public static CheckOutput claim(Path folder) {
        var output = new CheckOutput(
                OutputFile.claim(folder.resolve("summary.md"), CheckReport.MARKDOWN_OPENING),
                OutputFile.claim(
                        folder.resolve("junit.xml"), "<\\?xml[^>]*><testsuite name=\"" + CheckReport.SUITE_NAME));
        for (Path file : List.of(output.summary.path(), output.junit.path())) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw AtomicFiles.cannotWrite(file, e);
            }
        }
        return output;
    }

    /** Shows and writes the findings, and then throws if any fails, unless it is only to warn. {@code stepSummary} is a file to add to. */
    public void publish(CheckReport report, @Nullable String stepSummary, boolean warnOnly, Console console) {
        console.info(report.table());
        report.warnings().forEach(console::warn);
        summary.write(report.markdown(), console);
        junit.write(report.junitXml(), console);
        if (stepSummary != null && !stepSummary.isBlank()) {
            try {
                Files.writeString(
                        Path.of(stepSummary), report.markdown(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (IOException e) {
                console.warn(AtomicFiles.cannotWrite(Path.of(stepSummary), e).reason());
            }
        }
        if (!report.failed()) {
            console.info(report.headline());
        } else if (warnOnly) {
            console.warn(
                    report.headline() + "\n" + report.failures() + "\nThe build goes on, as -Dpgfn.warnOnly asks.");
        } else {
            throw new InputException(report.headline() + "\n" + report.failures());
        }
    }
}
