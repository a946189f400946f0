package dev.pgfn.plugin.internal.report;

import dev.pgfn.plugin.internal.analysis.MethodRuns;
import dev.pgfn.plugin.internal.analysis.Profiles;
import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.claims.Claim;
import dev.pgfn.plugin.internal.claims.Claims;
import dev.pgfn.plugin.internal.claims.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What the page says across the experiments of one folder and machine: the paper's claims, and the methods' ranks. */
record ClaimsView(String origin, List<ClaimRow> claims, String reference, List<Rank> ranks) {
    private static final double NEAR = 2;

    record ClaimRow(String figure, String text, String verdict, String style, List<String> parts, String caveat) {
        boolean hasParts() {
            return !parts.isEmpty();
        }
    }

    record Rank(String label, String near, String reached, String improvement) {}

    static List<ClaimsView> of(Results results) {
        return results.byOrigin().entrySet().stream()
                .map(origin -> {
                    Optional<Profiles> profiles = Profiles.of(origin.getValue());
                    return new ClaimsView(
                            origin.getKey(),
                            Claims.judge(origin.getValue()).stream()
                                    .map(ClaimsView::row)
                                    .toList(),
                            profiles.map(found -> found.methods().get(0).label())
                                    .orElse(""),
                            profiles.map(ClaimsView::ranks).orElse(List.of()));
                })
                .toList();
    }

    boolean hasClaims() {
        return !claims.isEmpty();
    }

    private static ClaimRow row(Claim claim) {
        return new ClaimRow(
                claim.figure(),
                claim.text(),
                claim.verdict().words(),
                claim.verdict().words().replace(' ', '-'),
                claim.parts().stream()
                        .map(part -> part.effect()
                                + (part.verdict() == Verdict.REPRODUCED
                                                || !claim.caveat().isEmpty()
                                        ? ""
                                        : " (" + part.verdict().words() + ")"))
                        .toList(),
                claim.caveat());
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
