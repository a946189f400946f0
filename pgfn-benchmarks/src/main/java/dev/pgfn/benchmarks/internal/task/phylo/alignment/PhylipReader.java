package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.text.Lengths;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * PHYLIP. Nothing in a file says whether its names are strict or relaxed, or whether it is sequential or interleaved,
 * so all four readings are tried. Those that work must agree; if none works, the one that got furthest gives the error.
 */
final class PhylipReader {
    static final Pattern HEADER = Pattern.compile("(\\d{1,9})\\s+(\\d{1,9})(\\s+[ISis])?");

    private static final int STRICT_NAME_LENGTH = 10;

    private final TextFile file;
    private final List<TextFile.Line> lines;
    private final TextFile.Line header;
    private final int taxa;
    private final int sites;
    private final boolean strict;
    private final Sequences sequences;
    private double progress;

    private PhylipReader(TextFile file, List<TextFile.Line> withHeader, boolean strict) {
        this.file = file;
        this.strict = strict;
        header = withHeader.get(0);
        lines = withHeader.subList(1, withHeader.size());
        String[] counts = header.text().strip().split("\\s+");
        taxa = Integer.parseInt(counts[0]);
        sites = Integer.parseInt(counts[1]);
        sequences = new Sequences(file);
        sequences.defineMatch('.');
    }

    /** The first line must match {@link #HEADER}. */
    static Alignment read(TextFile file, List<TextFile.Line> lines) {
        Map<String, Alignment> readings = new LinkedHashMap<>();
        InputException bestError = null;
        double furthest = -1;
        for (int way = 0; way < 4; way++) {
            PhylipReader reader = new PhylipReader(file, lines, way >= 2);
            try {
                Alignment alignment = reader.read(way % 2 == 0);
                readings.putIfAbsent(alignment.digest(), alignment);
            } catch (InputException e) {
                if (reader.progress > furthest) {
                    furthest = reader.progress;
                    bestError = e;
                }
            }
        }
        if (readings.size() > 1) {
            throw file.error(
                    lines.get(0).number(),
                    "this PHYLIP file can be read in two ways, because some names look like DNA. Save it as FASTA or NEXUS.");
        }
        if (readings.isEmpty()) {
            throw requireNonNull(bestError);
        }
        return readings.values().iterator().next();
    }

    private Alignment read(boolean interleaved) {
        if (taxa == 0 || sites == 0) {
            throw file.error(header.number(), "the header counts no taxa or no sites. Correct it.");
        }
        if (interleaved) {
            readInterleaved();
        } else {
            readSequential();
        }
        if (sequences.all().size() < taxa) {
            throw file.error(
                    header.number(),
                    "the header promises " + taxa + " taxa, but the file has "
                            + sequences.all().size() + "; it may be cut short. Correct the count or the file.");
        }
        return sequences.finish(sites, "the header promises");
    }

    private void readSequential() {
        int next = 0;
        while (next < lines.size() && sequences.all().size() < taxa) {
            Sequences.Sequence sequence = startSequence(lines.get(next++));
            while (sequence.length() < sites && next < lines.size() && continues(lines.get(next), sequence)) {
                sequence.append(lines.get(next).text(), lines.get(next).number());
                progress = lines.get(next++).number();
            }
            if (sequence.length() != sites) {
                throw file.error(
                        sequence.line,
                        Names.quote(sequence.name) + " has " + sequence.length() + " sites"
                                + (next < lines.size() && sequence.length() < sites
                                        ? " before line " + lines.get(next).number() + ", which does not continue it"
                                        : "")
                                + ", but the header promises " + sites
                                + ". Align the sequences, and check that the file is not cut short.");
            }
            progress = lines.get(next - 1).number() + 0.5;
        }
        refuseSurplus(next);
    }

    private boolean continues(TextFile.Line line, Sequences.Sequence sequence) {
        String codes = line.text().replaceAll("\\s", "");
        return sequence.length() + codes.length() <= sites
                && codes.chars().allMatch(c -> c == '.' || Sequences.isCode((char) c));
    }

    private void readInterleaved() {
        int next = 0;
        while (next < lines.size() && (next == 0 || sequences.all().get(0).length() < sites)) {
            List<TextFile.Line> block = lines.subList(next, (int) Math.min(lines.size(), (long) next + taxa));
            // Some programs write the names again in every block.
            boolean named = next == 0
                    || IntStream.range(0, block.size())
                            .allMatch(i ->
                                    nameOf(block.get(i)).equals(sequences.all().get(i).name));
            for (int i = 0; i < block.size(); i++) {
                TextFile.Line line = block.get(i);
                if (next == 0) {
                    startSequence(line);
                } else {
                    sequences.all().get(i).append(named ? codesOf(line) : line.text(), line.number());
                }
                // A name alone proves nothing, since any line of a sequential file would pass for one.
                progress = sequences.all().get(i).length() > 0
                                && sequences.all().get(i).length()
                                        == sequences.all().get(0).length()
                        ? line.number()
                        : progress;
            }
            refuseRagged(block);
            next += block.size();
        }
        refuseSurplus(next);
    }

    private void refuseRagged(List<TextFile.Line> block) {
        List<Sequences.Sequence> all = sequences.all().subList(0, block.size());
        int usual = Lengths.usual(all.stream().mapToInt(Sequences.Sequence::length));
        boolean plausible = usual > 0
                && 2
                                * all.stream()
                                        .filter(sequence -> sequence.length() == usual)
                                        .count()
                        > all.size();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).length() != usual || usual == 0) {
                progress = plausible ? block.get(i).number() : 0;
                throw file.error(
                        block.get(i).number(),
                        Names.quote(all.get(i).name) + " has " + all.get(i).length()
                                + " sites up to here, but others have " + usual
                                + ". Align the sequences, and check that the file is not cut short.");
            }
        }
    }

    private void refuseSurplus(int next) {
        if (next < lines.size()) {
            throw file.error(
                    lines.get(next).number(),
                    "the file goes on after the " + taxa + " taxa and " + sites
                            + " sites that its header promises. Correct the header, or remove the rest.");
        }
    }

    private Sequences.Sequence startSequence(TextFile.Line line) {
        Sequences.Sequence sequence = sequences.add(nameOf(line), line.number());
        sequence.append(codesOf(line), line.number());
        return sequence;
    }

    private String nameOf(TextFile.Line line) {
        return line.text().substring(0, nameEnd(line.text())).strip();
    }

    private String codesOf(TextFile.Line line) {
        return line.text().substring(nameEnd(line.text()));
    }

    private int nameEnd(String text) {
        if (strict) {
            return Math.min(text.length(), STRICT_NAME_LENGTH);
        }
        int end = text.length() - text.stripLeading().length();
        while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        return end;
    }
}
