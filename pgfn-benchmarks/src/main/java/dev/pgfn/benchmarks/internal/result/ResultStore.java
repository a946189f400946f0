package dev.pgfn.benchmarks.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.core.settings.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A results folder. Files are written whole or not at all, and none that holds a result is ever overwritten. */
public record ResultStore(Path folder) {
    private static final String PLAN = "plan.json";

    /** Makes this the folder's current plan. Earlier ones stay in a folder of their own, where they can still be rendered. */
    public void save(Plan plan) {
        String text = Json.write(plan) + "\n";
        Path current = folder.resolve(PLAN);
        try {
            if (Files.exists(current)) {
                byte[] earlier = Files.readAllBytes(current);
                if (Arrays.equals(earlier, text.getBytes(UTF_8))) {
                    return;
                }
                refuseToReplace(current, new String(earlier, UTF_8));
                AtomicFiles.write(
                        folder.resolve("plans")
                                .resolve(new Digest().add(earlier).hex() + ".json"),
                        earlier);
            }
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(current, e);
        }
        AtomicFiles.write(current, text);
    }

    /** A plan of ours may be replaced even if it is torn, but not another file of that name, nor a newer format. */
    private static void refuseToReplace(Path file, String text) {
        String start = text.replace("\0", "").strip();
        if (IntStream.rangeClosed(1, Plan.VERSION)
                .mapToObj(version -> "{\"version\":" + version + ",\"suite\"")
                .noneMatch(ours -> text.startsWith(ours) || ours.startsWith(start))) {
            throw InputException.in(
                    file,
                    "is no plan of this pgfn: it is another file, or of a newer format. Choose another folder with -Dpgfn.results.");
        }
    }

    /** The current plan, unless there is none that can be read. */
    public Optional<Plan> plan() {
        try {
            return Optional.of(open(folder).plan());
        } catch (InputException noneOrDamaged) {
            return Optional.empty();
        }
    }

    /** The results folders directly within a folder, in order of name. */
    public static List<Path> within(Path parent) {
        return Stream.ofNullable(parent.toFile().listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .filter(child -> Files.isRegularFile(child.resolve(PLAN)))
                .sorted()
                .toList();
    }

    /** A plan, and the folder that holds its results. */
    public record Opened(ResultStore store, Plan plan) {}

    /** Opens a results folder at its current plan, or at the plan file that {@code path} names. */
    public static Opened open(Path path) {
        Path file = (Files.isRegularFile(path) ? path : path.resolve(PLAN))
                .toAbsolutePath()
                .normalize();
        if (!Files.isRegularFile(file)) {
            throw InputException.in(
                    path, "holds no results. Name the folder with -Dpgfn.results, or first run mvn pgfn:report");
        }
        Path parent = requireNonNull(file.getParent());
        Path folder = parent.endsWith("plans") && !file.endsWith(PLAN) ? requireNonNull(parent.getParent()) : parent;
        try {
            return new Opened(
                    new ResultStore(folder),
                    Json.readVersioned(Files.readString(file), Plan.class, Plan.VERSION, file, Migrations::plan));
        } catch (IOException e) {
            throw InputException.in(
                    file,
                    "is damaged, or is no plan. Run the suite again, which writes it anew and keeps the finished runs.");
        }
    }

    /** Stores a result; an earlier one of the same run is set aside. */
    public void save(RunResult result) {
        replace(fileOf(result.spec()), result);
    }

    private void replace(Path file, Record content) {
        Path earlier = PackedFiles.placeOf(file);
        if (Files.exists(earlier)) {
            try {
                AtomicFiles.write(asideName(earlier), Files.readAllBytes(earlier));
            } catch (IOException e) {
                throw AtomicFiles.cannotRead(earlier, e);
            }
        }
        AtomicFiles.write(file, Json.write(content) + "\n");
    }

    /** The stored result of a run. One that is damaged counts as absent, and its file goes to {@code onDamage}. */
    public Optional<RunResult> find(RunSpec spec, Consumer<Path> onDamage) {
        return read(
                fileOf(spec),
                RunResult.class,
                RunResult.VERSION,
                Migrations::result,
                result -> result.spec().equals(spec),
                onDamage);
    }

    /** The runs that have a readable result here, of any plan, other than these. */
    public List<RunSpec> runsOtherThan(Collection<RunSpec> known) {
        Set<Path> skipped = known.stream().map(this::fileOf).collect(Collectors.toSet());
        Path runs = folder.resolve("runs");
        if (!Files.isDirectory(runs)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(runs)) {
            return files.map(PackedFiles::plain)
                    .filter(file -> file.toString().endsWith(".json") && !skipped.contains(file))
                    .distinct()
                    .sorted()
                    .flatMap(file -> specIn(file).stream())
                    .toList();
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(runs, e);
        }
    }

    private static Optional<RunSpec> specIn(Path file) {
        try {
            return read(file, RunResult.class, RunResult.VERSION, Migrations::result, result -> true, damaged -> {})
                    .map(RunResult::spec);
        } catch (InputException newerOrClosed) {
            return Optional.empty();
        }
    }

    /** Stores a result and its model again, under other labels. */
    public void copy(RunResult result, RunSpec to) {
        for (Function<RunSpec, Path> place :
                List.<Function<RunSpec, Path>>of(this::modelOf, this::drawsOf, this::chargedOf, this::logOf)) {
            Path file = place.apply(result.spec());
            try {
                if (Files.exists(file)) {
                    AtomicFiles.write(place.apply(to), Files.readAllBytes(file));
                }
            } catch (IOException e) {
                throw AtomicFiles.cannotRead(file, e);
            }
        }
        save(result.relabelled(to));
    }

    /** Stores a reference; an earlier one of the same task is set aside. */
    public void save(Reference reference) {
        replace(fileOf(reference.spec()), reference);
    }

    /** The stored reference of a task, unless it is damaged. */
    public Optional<Reference> find(ReferenceSpec spec) {
        return read(
                fileOf(spec),
                Reference.class,
                Reference.VERSION,
                first -> {},
                reference -> reference.spec().equals(spec),
                damaged -> {});
    }

    private static <T> Optional<T> read(
            Path plain,
            Class<T> type,
            int version,
            Consumer<ObjectNode> migration,
            Predicate<T> belongs,
            Consumer<Path> onDamage) {
        Path file = PackedFiles.placeOf(plain);
        try {
            Optional<String> text = PackedFiles.textOf(plain, file);
            if (text.isEmpty()) {
                return Optional.empty();
            }
            T stored = Json.readVersioned(text.get(), type, version, file, migration);
            if (belongs.test(stored)) {
                return Optional.of(stored);
            }
            onDamage.accept(file);
        } catch (AccessDeniedException e) {
            throw AtomicFiles.cannotRead(file, e);
        } catch (IOException e) {
            if (Files.isRegularFile(file)) {
                onDamage.accept(file);
            }
        }
        return Optional.empty();
    }

    /** Where a replaced or damaged result goes. */
    public Path asideFolder() {
        return folder.resolve("set-aside");
    }

    private Path asideName(Path file) {
        return asideFolder().resolve(file.getFileName() + "." + UUID.randomUUID());
    }

    public Path fileOf(RunSpec spec) {
        return folder.resolve("runs").resolve(spec.id() + ".json");
    }

    public Path modelOf(RunSpec spec) {
        return folder.resolve("models").resolve(spec.id() + ".pgfn");
    }

    public Path drawsOf(RunSpec spec) {
        return folder.resolve("draws").resolve(spec.id() + ".json");
    }

    public Path chargedOf(RunSpec spec) {
        return folder.resolve("charged").resolve(spec.id() + ".json");
    }

    public Path logOf(RunSpec spec) {
        return folder.resolve("logs").resolve(spec.id() + ".log");
    }

    public Path lockOf(RunSpec spec) {
        return folder.resolve("locks").resolve(spec.id());
    }

    public Path fileOf(ReferenceSpec spec) {
        return folder.resolve("references").resolve(spec.id() + ".json");
    }

    public Path lockOf(ReferenceSpec spec) {
        return folder.resolve("locks").resolve(spec.id());
    }
}
