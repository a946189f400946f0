package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import dev.pgfn.benchmarks.internal.text.TextFile;
import java.util.List;
import java.util.regex.Pattern;

/** Clustal: blocks of lines that each hold a name and a piece of its sequence. */
final class ClustalReader {
    static final Pattern HEADER = Pattern.compile("(?i)CLUSTAL.*|(MUSCLE|PROBCONS|MSAPROBS|Kalign)\\b.*alignment.*");

    private ClustalReader() {}

    /** The first line must be the header. */
    static Alignment read(TextFile file, List<TextFile.Line> lines) {
        Sequences sequences = new Sequences(file);
        for (TextFile.Line line : lines.subList(1, lines.size())) {
            // Stars and dots under a block mark the conserved sites.
            if (!line.text().matches("[\\s*:.]*+")) {
                List<String> words = List.of(line.text().strip().split("\\s+"));
                int end = words.size()
                        - (words.size() > 2 && words.get(words.size() - 1).matches("\\d+") ? 1 : 0);
                if (end != 2) {
                    throw file.error(
                            line.number(),
                            "a line of a Clustal file is a name with no spaces and then its sequence. Correct it; the file may be cut short.");
                }
                sequences.findOrAdd(words.get(0), line.number()).append(words.get(1), line.number());
            }
        }
        return sequences.finishAtUsualLength();
    }
}
