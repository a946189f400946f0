package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import dev.pgfn.benchmarks.internal.text.TextFile;
import java.util.List;

/** FASTA. A taxon's name is its whole header line. */
final class FastaReader {
    private FastaReader() {}

    /** The first line must be a header. */
    static Alignment read(TextFile file, List<TextFile.Line> lines) {
        Sequences sequences = new Sequences(file);
        for (TextFile.Line line : lines) {
            String text = line.text().strip();
            if (text.startsWith(">")) {
                sequences.add(text.substring(1).strip(), line.number());
            } else if (!text.startsWith(";")) {
                sequences.all().get(sequences.all().size() - 1).append(text, line.number());
            }
        }
        return sequences.finishAtUsualLength();
    }
}
