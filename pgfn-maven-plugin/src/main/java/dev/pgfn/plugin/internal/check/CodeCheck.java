package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.jmh.BenchmarkPath;
import dev.pgfn.benchmarks.internal.jmh.BenchmarkPaths;
import dev.pgfn.benchmarks.internal.jmh.NamedTasks;
import dev.pgfn.benchmarks.internal.jmh.StepCounts;
import dev.pgfn.benchmarks.internal.race.Console;
import dev.pgfn.benchmarks.internal.race.UserCode;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.result.Machine;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.output.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checks that measure code. They build the checkout afresh, so they never measure an installed jar of it.
 *
 * @param pluginClasspath the plugin's own classpath, with the libraries of the given engines
 */
public record CodeCheck(
        Path folder,
        ProjectCompiler maven,
        NameFilter wanted,
        Function<Collection<String>, List<Path>> pluginClasspath,
        @Nullable String customTask,
        Console console) {
    /** From any module of pgfn's own source, the whole of it is built; otherwise the module would meet installed jars. */
    private Repository repository() throws InterruptedException {
        Repository around = Repository.around(folder);
        boolean inOurModule =
                Builds.isPgfn(around.top()) && !folder.startsWith(around.top().resolve("examples"));
        return inOurModule ? new Repository(around.top(), around.top()) : around;
    }

    /** Times and counts the checkout against a commit. */
    public List<Finding> against(
            String ref,
            String benchmarks,
            double threshold,
            Consumer<String> warn,
            Consumer<Collection<Timing>> recorder)
            throws InterruptedException {
        Repository repository = repository();
        String commit = repository.resolve(ref);
        if (repository.mergesIntoSomethingAfter(commit)) {
            warn.accept("The checkout is a merge whose first parent is newer than " + ref
                    + ", so other people's changes are being timed too. For a pull request, use -Dpgfn.base=HEAD^1.");
        }
        try (Builds builds = new Builds(repository, maven)) {
            console.info("Building the checkout, and " + ref + " (" + commit.substring(0, 10) + ").");
            List<Path> headClasses = builds.ofCheckout();
            List<BenchmarkPath> cells =
                    UserCode.with(headClasses, () -> BenchmarkPaths.parse(benchmarks, customTask, folder)).stream()
                            .filter(cell -> wanted.test(cell.toString()))
                            .toList();
            if (cells.isEmpty()) {
                throw NameFilter.nothingLeft();
            }
            if (!Builds.isPgfn(repository.folder()) && cells.stream().noneMatch(CodeCheck::timesUsersCode)) {
                throw new InputException(
                        "These benchmarks would time only pgfn's own code, which is the same on both sides. Name your task or method, as in -Dpgfn.task=mine -Dpgfn.benchmarks=step/custom/tb.");
            }
            List<String> engines = cells.stream().map(BenchmarkPath::engine).toList();
            BenchmarkRunner head = runner(repository, headClasses, engines);
            BenchmarkRunner base = runner(repository, builds.ofCommit(commit), engines);
            Gate.Stopwatch pairs = stopwatch(base, head, warn);
            Map<String, List<Double>> headSeconds = new LinkedHashMap<>();
            Gate.Stopwatch recording = (cell, headFirst) -> {
                Gate.Pair pair = pairs.time(cell, headFirst);
                headSeconds
                        .computeIfAbsent(cell, name -> new ArrayList<>())
                        .add(pair.head()
                                .orElseThrow(() -> new InputException("The checkout lacks the benchmark " + cell
                                        + ". Install the plugin from it again.")));
                return pair;
            };
            List<Finding> findings = new ArrayList<>(new Gate(recording, threshold, console::info)
                    .judge(cells.stream().map(BenchmarkPath::toString).toList()));
            Machine machine = Machine.current();
            recorder.accept(cells.stream()
                    .map(cell -> medianOf(cell, machine, headSeconds.getOrDefault(cell.toString(), List.of())))
                    .toList());
            // In a user's project, pgfn's own steps are the same on both sides.
            boolean all = Builds.isPgfn(repository.folder());
            findings.addAll(compare(base.counts(all), head, all, warn));
            return findings;
        }
    }

    private static Gate.Stopwatch stopwatch(BenchmarkRunner base, BenchmarkRunner head, Consumer<String> warn) {
        if (base.takesTurns() && head.takesTurns()) {
            return new PairedForks(base, head);
        }
        warn.accept(
                "One side is too old for forks that take turns, so they ran one after the other, which is noisier.");
        return (cell, headFirst) -> Gate.Pair.inOrder(
                headFirst, byJmh(headFirst ? head : base, cell), byJmh(headFirst ? base : head, cell));
    }

    private static OptionalDouble byJmh(BenchmarkRunner runner, String cell) throws InterruptedException {
        return runner.time(cell, 1).map(BenchmarkRunner::timingOf).stream()
                .mapToDouble(Timing::seconds)
                .findFirst();
    }

    private static Timing medianOf(BenchmarkPath cell, Machine machine, List<Double> seconds) {
        return new Timing(
                cell.toString(),
                Optional.of(cell),
                0,
                Gate.median(seconds),
                Double.NaN,
                Optional.empty(),
                machine.cpu(),
                machine.jdk());
    }

    private static boolean timesUsersCode(BenchmarkPath cell) {
        return cell.get("task").equals(NamedTasks.CUSTOM)
                || (cell.isStep()
                        && Registry.load().methods().stream()
                                .noneMatch(ours -> ours.name().equals(cell.get("method"))));
    }

    public List<Finding> againstCounts(Path file, Consumer<String> warn) throws InterruptedException {
        if (!Files.exists(file)) {
            throw InputException.in(
                    file, "there are no counts yet. Record them by adding -Dpgfn.record, and commit the file.");
        }
        StepCounts recorded = CountComparison.read(file);
        Repository repository = repository();
        try (Builds builds = new Builds(repository, maven)) {
            return compare(recorded, toCount(repository, builds), true, warn);
        }
    }

    private List<Finding> compare(StepCounts before, BenchmarkRunner head, boolean all, Consumer<String> warn)
            throws InterruptedException {
        CountComparison.Recounter recounter = steps -> {
            console.info("Counting again with other seeds, to tell a rise from chance: "
                    + Names.count(steps.size(), "step") + ".");
            return head.recounts(steps);
        };
        return CountComparison.of(before, head.counts(all), wanted, recounter, warn);
    }

    public void recordCounts(Path file) throws InterruptedException {
        OutputFile output = OutputFile.claim(file, "\\{\\s*\"version\"\\s*:\\s*\\d+,\\s*\"jdk\"");
        Repository repository = repository();
        try (Builds builds = new Builds(repository, maven)) {
            output.write(Json.pretty(toCount(repository, builds).counts(true)), console);
        }
    }

    private BenchmarkRunner toCount(Repository repository, Builds builds) throws InterruptedException {
        console.info("Building the checkout, and counting its steps.");
        return runner(repository, builds.ofCheckout(), List.of());
    }

    /** A user's project gets the benchmarks from the plugin; pgfn itself gets only DJL from it. */
    private BenchmarkRunner runner(Repository repository, List<Path> built, Collection<String> engines) {
        List<Path> added = new ArrayList<>(pluginClasspath.apply(engines));
        if (Builds.isPgfn(repository.folder())) {
            added.removeAll(pluginClasspath.apply(List.of()));
        }
        return new BenchmarkRunner(
                Stream.concat(built.stream(), added.stream()).distinct().toList(), customTask, folder);
    }
}
