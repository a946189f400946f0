package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.benchmarks.internal.program.AnswerFolders;
import dev.pgfn.benchmarks.internal.program.ProgramCommand;
import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.benchmarks.internal.suite.Suite;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's files that programs have loaded. Which they are shows only in a run, so pgfn.py notes each in the results
 * folder as it first was. A file that differs from its note enters the code version of the runs to come. So an edit
 * repeats the runs, and undoing it brings back the earlier ones.
 *
 * @param folder the suite's
 */
record LoadedFiles(Path results, Path folder) {
    private static final String MARK = "+";

    /** A file, relative to the suite's folder, and its CRC-32. One that the program also writes has none. */
    record Note(String path, @Nullable Long checksum) {}

    /** An entrant or a reward. The digest is that of the task's data, and empty for an entrant. */
    record Part(String role, Configuration configuration, String digest) {
        static Part entrant(Configuration method) {
            return new Part(ProgramCommand.METHOD, method, "");
        }

        static Part reward(Configuration task, String dataDigest) {
            return new Part(ProgramCommand.REWARD, task, dataDigest);
        }

        static List<Part> of(RunSpec run) {
            return List.of(entrant(run.training()), reward(run.task(), run.dataDigest()));
        }
    }

    private Path notesOf(Part part) {
        return results.toAbsolutePath()
                .resolve("loaded")
                .resolve(new Digest().add(Json.write(part)).hex());
    }

    /** What tells a worker where its programs keep their notes. */
    Map<String, String> variables(List<Part> parts) {
        Map<String, String> variables = new TreeMap<>();
        parts.stream()
                .filter(part -> ProgramCommand.in(part.configuration(), folder).isPresent())
                .forEach(part -> variables.put(
                        ProgramCommand.notesVariable(part.role()), notesOf(part).toString()));
        return variables;
    }

    /** Notes the files that options name, for a program in any language. One that changed during the run is its output. */
    void noteOptions(List<Part> parts, long startMillis) {
        for (Part part : parts) {
            ProgramCommand.in(part.configuration(), folder).stream()
                    .flatMap(ProgramCommand::filesInOptions)
                    .filter(path -> file(path).lastModified() < startMillis
                            && notes(part).noneMatch(note -> file(note.path()).equals(file(path))))
                    .forEach(path -> AtomicFiles.write(
                            notesOf(part).resolve(new Digest().add(path).hex() + ".json"),
                            Json.write(new Note(path, checksum(path)))));
        }
    }

    private File file(String path) {
        return new File(path).isAbsolute() ? new File(path) : new File(folder.toFile(), path);
    }

    private long checksum(String path) {
        return ProgramCommand.checksum(folder, path);
    }

    private Stream<Note> notes(Part part) {
        return Stream.ofNullable(notesOf(part).toFile().listFiles((parent, name) -> name.endsWith(".json")))
                .flatMap(Stream::of)
                .map(LoadedFiles::read);
    }

    /** Tells a costly reward's store which files the reward has loaded, and returns its stores. */
    Optional<AnswerFolders> answersOf(Configuration task, String dataDigest) {
        Optional<AnswerFolders> answers = AnswerFolders.of(task, folder);
        answers.ifPresent(stores -> stores.note(notes(Part.reward(task, dataDigest))
                .filter(note -> note.checksum() != null)
                .collect(Collectors.toMap(Note::path, Note::checksum, (one, other) -> one))));
        return answers;
    }

    /** A damaged note counts as an edit, since it may hide one. */
    private static Note read(File file) {
        try {
            return Optional.ofNullable(Json.read(Files.readString(file.toPath()), Note.class))
                    .filter(note -> Objects.nonNull(note.path()))
                    .orElseThrow(IOException::new);
        } catch (IOException damaged) {
            return new Note(file.getName(), 0L);
        }
    }

    /** The present checksum of each file that differs from its note. */
    private SortedMap<String, Long> edited(Part part) {
        SortedMap<String, Long> edited = new TreeMap<>();
        if (ProgramCommand.in(part.configuration(), folder).isPresent()) {
            notes(part).filter(note -> note.checksum() != null).forEach(note -> {
                Long now = checksum(note.path());
                if (!now.equals(note.checksum())) {
                    edited.put(note.path(), now);
                }
            });
        }
        return edited;
    }

    /** What the edits add to a code version; empty if there are none. */
    private String suffix(Part part) {
        SortedMap<String, Long> edited = edited(part);
        return edited.isEmpty()
                ? ""
                : MARK + new Digest().add(Json.write(edited)).hex();
    }

    private static String suffixOf(@Nullable String version) {
        return version == null || !version.contains(MARK) ? "" : version.substring(version.indexOf(MARK));
    }

    /** The suite with the edits in its code versions. */
    Suite addTo(Suite suite) {
        return suite.with(suite.plan().experiments().stream().map(this::addTo).toList());
    }

    private Experiment addTo(Experiment plain) {
        Tuning tuning = plain.tuning();
        return new Experiment(
                plain.name(),
                plain.task(),
                plain.facts(),
                plain.budget(),
                plain.warmUpSeconds(),
                plain.seeds(),
                addTo(plain.methods()),
                plain.judging(),
                plain.codeVersion()
                        + suffix(Part.reward(plain.task(), plain.facts().digest())),
                plain.reference(),
                plain.instances(),
                tuning == null ? null : addTo(tuning),
                plain.warnings());
    }

    private Tuning addTo(Tuning plain) {
        return plain.withMethods(plain.methods().stream()
                .map(search -> search.withCandidates(addTo(search.candidates())))
                .toList());
    }

    private List<Experiment.Entrant> addTo(List<Experiment.Entrant> entrants) {
        return entrants.stream()
                .map(plain -> {
                    String suffix = suffix(Part.entrant(plain.training()));
                    return suffix.isEmpty()
                            ? plain
                            : new Experiment.Entrant(
                                    plain.name(), plain.training(), plain.reconstruction(), suffix, plain.caption());
                })
                .toList();
    }

    /** What to say of a run whose files are no longer as they were when it was planned. */
    Optional<String> changeSincePlan(RunSpec run) {
        List<Part> parts = Part.of(run);
        if (suffix(parts.get(0)).equals(suffixOf(run.methodCode()))
                && suffix(parts.get(1)).equals(suffixOf(run.codeVersion()))) {
            return Optional.empty();
        }
        List<String> files =
                parts.stream().flatMap(part -> edited(part).keySet().stream()).toList();
        return Optional.of("A file that the program loads changed after the race began"
                + (files.isEmpty() ? "" : " (" + String.join(" or ", files) + ")")
                + ", so this run may not match the others. The same command repeats them all.");
    }
}
