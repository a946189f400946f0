package dev.pgfn.plugin.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.plugin.internal.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Timings over commits, one JSON object a line. Lines are only ever added and their order means nothing. */
public record History(Path file) {
    public static final int VERSION = 1;

    /** One benchmark at one commit on one machine; {@code date} is the commit's. */
    public record Entry(int version, String commit, String date, String machine, String benchmark, double seconds) {
        public Entry {
            Stream.of(commit, date, machine, benchmark).forEach(Objects::requireNonNull);
        }
    }

    /** Refuses a file that is something else, before anything is measured. */
    public static History claim(Path file) {
        return new History(
                OutputFile.claim(file, "(?m).*^\\{\"version\":\\d+,\"commit\"").path());
    }

    public void append(Repository.Commit commit, Collection<Timing> timings) {
        String lines = timings.stream()
                .map(timing -> Json.write(new Entry(
                                VERSION,
                                commit.id(),
                                commit.date(),
                                timing.machine() + ", " + timing.jdk(),
                                timing.name(),
                                timing.seconds()))
                        + "\n")
                .collect(Collectors.joining());
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            byte[] earlier = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            // A line that a crash tore must not swallow the next.
            boolean torn = earlier.length > 0 && earlier[earlier.length - 1] != '\n';
            Files.writeString(file, (torn ? "\n" : "") + lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw AtomicFiles.cannotWrite(file, e);
        }
    }

    /** Every whole line; each that is not gets a warning. */
    public List<Entry> read(Consumer<String> warn) {
        List<Entry> entries = new ArrayList<>();
        try {
            // Decoded leniently, since a crash may tear a character or leave zeros.
            String text = new String(Files.readAllBytes(file), UTF_8)
                    .replace("\uFEFF", "")
                    .replace("\0", "");
            for (TextFile.Line line : new TextFile(file.toString(), text, List.of()).lines()) {
                parse(line)
                        .ifPresentOrElse(
                                entries::add,
                                () -> warn.accept(
                                        file + ", line " + line.number() + ": not a whole entry, so it was skipped."));
            }
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(file, e);
        }
        return entries;
    }

    private Optional<Entry> parse(TextFile.Line line) {
        try {
            return Optional.of(Json.readVersioned(line.text(), Entry.class, VERSION, file + ", line " + line.number()))
                    .filter(entry -> entry.seconds() > 0);
        } catch (IOException torn) {
            return Optional.empty();
        }
    }
}
