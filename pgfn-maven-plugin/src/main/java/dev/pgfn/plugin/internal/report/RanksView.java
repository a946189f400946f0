package dev.pgfn.plugin.internal.report;

import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.Profiles;
import dev.pgfn.plugin.internal.analysis.Results;
import java.util.Comparator;
import java.util.List;

/** The methods' ranks across the experiments of one folder and machine. */
record RanksView(String origin, String reference, List<Rank> ranks) {
    private static final double NEAR = 2;

    record Rank(String label, String near, String reached, String improvement) {}

    static List<RanksView> of(Results results) {
        return results.byOrigin().entrySet().stream()
                .flatMap(origin -> Profiles.of(origin.getValue())
                        .map(profiles -> new RanksView(
                                origin.getKey(), profiles.methods().get(0).label(), ranks(profiles)))
                        .stream())
                .toList();
    }

    private static List<Rank> ranks(Profiles profiles) {
        MethodRuns reference = profiles.methods().get(0);
        return profiles.methods().stream()
                .map(method -> new Rank(
                        method.label(),
                        profiles.within(method, NEAR).toString(),
                        profiles.within(method, Double.MAX_VALUE).toString(),
                        method.equals(reference)
                                ? "–"
                                : profiles.improvement(method, reference).toString()))
                .sorted(Comparator.comparing(Rank::near)
                        .thenComparing(Rank::reached)
                        .reversed())
                .toList();
    }
}
