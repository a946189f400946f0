package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Digest;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Aligned DNA.
 *
 * @param sites by taxon, then by site: the set of possible states, as bits for A, C, G, T and the gap
 */
public record Alignment(List<String> taxa, byte[][] sites, List<String> notes) {
    public static final int ANY_BASE = 0b01111;
    public static final int GAP = 0b10000;

    /** With fewer, every tree has the same score. */
    public static final int FEWEST_TAXA = 4;

    public static final int MAX_TAXA = 2000;

    private static final int MOST_TITLE_LINES = 50;

    /** Recognises the format by the content. */
    public static Alignment read(TextFile file) {
        return read(file, false);
    }

    /** {@code gapsAreSet} says that the task decides what a gap is, whatever the file asks for. */
    public static Alignment read(TextFile file, boolean gapsAreSet) {
        List<TextFile.Line> lines = file.lines();
        for (int i = 0; i < Math.min(lines.size(), MOST_TITLE_LINES); i++) {
            String line = lines.get(i).text().strip();
            List<TextFile.Line> rest = lines.subList(i, lines.size());
            if (line.regionMatches(true, 0, "#NEXUS", 0, "#NEXUS".length())) {
                return NexusReader.read(file, lines.get(i).number(), gapsAreSet);
            }
            if (line.matches("(?i)#MEGA\\b.*")) {
                return MegaReader.read(file, lines.get(i).number());
            }
            if (ClustalReader.HEADER.matcher(line).matches()
                    && rest.stream()
                            .limit(MOST_TITLE_LINES)
                            .noneMatch(later -> later.text().strip().startsWith(">"))) {
                return ClustalReader.read(file, rest);
            }
            if (line.startsWith(">")) {
                return FastaReader.read(file, rest);
            }
            if (PhylipReader.HEADER.matcher(line).matches()) {
                return PhylipReader.read(file, rest);
            }
            if (line.length() > 9 && line.chars().allMatch(c -> Sequences.isCode((char) c)) && !line.matches("-+")) {
                throw file.error(
                        lines.get(i).number(),
                        "this sequence has no name above it. Add a line such as >name, or the PHYLIP header.");
            }
        }
        throw file.error(
                lines.get(0).number(),
                "this is not FASTA (which starts with >), PHYLIP (with two counts), NEXUS (with #NEXUS), Clustal or MEGA. Save it in one of those.");
    }

    /** NEXUS and Newick write a space in a name as an underscore, so the two are the same. */
    public static String plainName(String name) {
        return name.replace('_', ' ');
    }

    public int siteCount() {
        return sites[0].length;
    }

    /** The same for every format and spelling of one matrix. */
    public String digest() {
        Digest digest = new Digest();
        IntStream.range(0, sites.length)
                .forEach(taxon -> digest.add(plainName(taxa.get(taxon))).add(sites[taxon]));
        return digest.hex();
    }
}
