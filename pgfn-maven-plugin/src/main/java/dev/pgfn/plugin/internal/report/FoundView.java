package dev.pgfn.plugin.internal.report;

import dev.pgfn.benchmarks.internal.result.RunResult;
import dev.pgfn.benchmarks.internal.result.RunSpec;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.benchmarks.internal.task.NameList;
import dev.pgfn.benchmarks.internal.task.phylo.Newick;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.plugin.internal.analysis.Heat;
import dev.pgfn.plugin.internal.analysis.Lane;
import dev.pgfn.plugin.internal.analysis.Outcome;
import dev.pgfn.plugin.internal.output.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a heat's methods found: each one's best object, and a picture of the best of all. */
record FoundView(
        String finder,
        String logReward,
        String object,
        List<Best> methods,
        List<Lattice> lattice,
        List<TreeDrawing> tree,
        List<Inclusions> inclusions) {
    private static final int MOST_LISTED_COMPONENTS = 30;
    private static final int KEPT_OBJECTS = 10;

    record Best(String label, String logReward, String file) {}

    /** {@code path} covers the spins that are up. */
    record Lattice(int rows, int columns, String path) {}

    record Inclusions(String source, String more, List<Inclusion> rows) {}

    record Inclusion(String name, String estimated, long percent, String exact, boolean chosen) {}

    /** Empty if no run found anything. */
    static List<FoundView> of(Heat heat) {
        List<Lane> finders = heat.standings().stream()
                .filter(lane -> !best(lane).isEmpty())
                .sorted(Comparator.comparingDouble(lane -> -best(lane).get(0).logReward()))
                .toList();
        if (finders.isEmpty()) {
            return List.of();
        }
        RunResult.Found top = best(finders.get(0)).get(0);
        String type = heat.experiment().task().type();
        return List.of(new FoundView(
                finders.get(0).label(),
                Numbers.show(top.logReward()),
                top.object(),
                finders.stream()
                        .map(lane -> new Best(
                                lane.label(), Numbers.show(best(lane).get(0).logReward()), fileName(heat, lane)))
                        .toList(),
                type.equals("ising") ? lattice(heat.experiment().facts().shape(), top.object()) : List.of(),
                type.equals("phylo") ? List.of(TreeDrawing.of(Newick.parse(top.object()))) : List.of(),
                inclusions(heat, top.object())));
    }

    /** The best distinct objects over a method's seeds, best first. */
    static List<RunResult.Found> best(Lane lane) {
        return lane.runs().stream()
                .flatMap(run -> Stream.ofNullable(run.outcome()))
                .flatMap(outcome -> outcome.best().stream())
                .distinct()
                .sorted(Comparator.comparingDouble(found -> -found.logReward()))
                .limit(KEPT_OBJECTS)
                .toList();
    }

    /** Where those are saved, within the report's folder. */
    static String fileName(Heat heat, Lane lane) {
        return "best/" + RunSpec.slug(heat.title()) + "_" + RunSpec.slug(lane.label()) + "_"
                + new Digest().add(heat.title()).add(lane.name()).hex().substring(0, 8) + ".txt";
    }

    private static List<Lattice> lattice(Map<String, Long> shape, String spins) {
        int columns = shape.getOrDefault("columns", 0L).intValue();
        if (columns == 0) {
            return List.of();
        }
        return List.of(new Lattice(
                spins.length() / columns,
                columns,
                IntStream.range(0, spins.length())
                        .filter(site -> spins.charAt(site) == '1')
                        .mapToObj(site -> "M" + site % columns + " " + site / columns + "h1v1h-1z")
                        .collect(Collectors.joining())));
    }

    private static List<Inclusions> inclusions(Heat heat, String bestObject) {
        TaskFacts facts = heat.experiment().facts();
        Optional<Lane> leader = Outcome.of(heat).leader();
        if (facts.components().isEmpty() || leader.isEmpty()) {
            return List.of();
        }
        Set<Integer> chosen = Arrays.stream(new NameList(facts.components()).read(bestObject))
                .boxed()
                .collect(Collectors.toSet());
        double[] estimates = IntStream.range(0, facts.components().size())
                .mapToDouble(i -> leader.get()
                        .spread(run -> Optional.ofNullable(run.outcome())
                                .map(outcome -> outcome.marginals().get(i)))
                        .mean())
                .toArray();
        List<Inclusion> rows = IntStream.range(0, estimates.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -estimates[i]))
                .limit(MOST_LISTED_COMPONENTS)
                .map(i -> new Inclusion(
                        facts.components().get(i),
                        probability(estimates[i]),
                        Math.round(100 * estimates[i]),
                        facts.marginals().isEmpty()
                                ? ""
                                : probability(facts.marginals().get(i)),
                        chosen.contains(i)))
                .toList();
        return List.of(new Inclusions(
                leader.get().label(),
                rows.size() < estimates.length ? "the " + rows.size() + " likeliest of " + estimates.length : "",
                rows));
    }

    private static String probability(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
