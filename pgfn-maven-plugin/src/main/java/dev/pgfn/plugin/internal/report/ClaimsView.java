package dev.pgfn.plugin.internal.report;

import dev.pgfn.plugin.internal.analysis.Results;
import dev.pgfn.plugin.internal.claims.Claim;
import dev.pgfn.plugin.internal.claims.Claims;
import java.util.List;

/** The paper's claims, as one folder of results judges them. */
record ClaimsView(String origin, List<Row> claims) {
    record Row(
            String figure,
            String quote,
            String verdict,
            String style,
            List<String> parts,
            List<String> beside,
            String caveat) {
        boolean hasEvidence() {
            return !parts.isEmpty() || !beside.isEmpty() || !caveat.isEmpty();
        }

        boolean hasBeside() {
            return !beside.isEmpty();
        }
    }

    static List<ClaimsView> of(Results results) {
        return results.byFolder().entrySet().stream()
                .map(folder -> new ClaimsView(
                        folder.getKey(),
                        Claims.judge(folder.getValue()).stream()
                                .map(ClaimsView::row)
                                .toList()))
                .filter(view -> !view.claims().isEmpty())
                .toList();
    }

    private static Row row(Claim claim) {
        return new Row(
                claim.figure(),
                claim.quote(),
                claim.verdictInWords(),
                claim.verdict().words().replace(' ', '-'),
                claim.parts().stream()
                        .map(part -> part.effect()
                                + switch (part.verdict()) {
                                    case REPRODUCED -> " This part holds.";
                                    case NOT_REPRODUCED -> " This part fails.";
                                    default -> " This part is open.";
                                })
                        .toList(),
                claim.beside(),
                claim.caveat());
    }
}
