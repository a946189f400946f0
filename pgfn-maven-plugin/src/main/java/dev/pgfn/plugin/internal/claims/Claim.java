package dev.pgfn.plugin.internal.claims;

import java.util.List;

/**
 * One of the paper's claims, judged.
 *
 * @param quote the paper's own words
 * @param dependsOn the open choices that change the verdict, in words; usually empty
 * @param parts each measured effect that the verdict rests on
 * @param beside what was measured to be read beside those, and is not judged
 * @param caveat what keeps the results from telling, or limits them; usually empty
 */
public record Claim(
        String figure,
        String quote,
        Verdict verdict,
        String dependsOn,
        List<Part> parts,
        List<String> beside,
        String caveat) {
    /** A measured effect with its interval, under one reading of the paper. */
    public record Part(String effect, Verdict verdict) {}

    public String verdictInWords() {
        return (verdict.words() + " " + dependsOn).strip();
    }
}
