package dev.pgfn.benchmarks.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Reads a result that was packed to save room: gzipped, or as a line of its experiment's bundle. Such a line is the
 * file's name, a tab and its content.
 */
final class PackedFiles {
    private static final String GZIPPED = ".gz";
    private static final String BUNDLE = ".tsv.gz";
    private static final int MOST_UNPACKED_BYTES = 256 << 20;

    private PackedFiles() {}

    /** The name that a file has when it is not gzipped. */
    static Path plain(Path file) {
        String name = file.toString();
        return name.endsWith(GZIPPED) ? Path.of(name.substring(0, name.length() - GZIPPED.length())) : file;
    }

    /** Where a file's content is, if anywhere. Of several forms, the less packed is the newer. */
    static Path placeOf(Path plain) {
        String name = String.valueOf(plain.getFileName());
        return Stream.of(name, name + GZIPPED, name.split("_", 2)[0] + BUNDLE)
                .map(plain::resolveSibling)
                .filter(Files::exists)
                .findFirst()
                .orElse(plain);
    }

    /** Empty if the place is a bundle that lacks it. */
    static Optional<String> textOf(Path plain, Path place) throws IOException {
        if (place.equals(plain)) {
            return Optional.of(Files.readString(plain));
        }
        try (InputStream packed = Files.newInputStream(place);
                InputStream unpacked = new GZIPInputStream(packed)) {
            String text = new String(unpacked.readNBytes(MOST_UNPACKED_BYTES), UTF_8);
            String key = plain.getFileName() + "\t";
            return place.toString().endsWith(BUNDLE)
                    ? text.lines()
                            .filter(line -> line.startsWith(key))
                            .map(line -> line.substring(key.length()))
                            .findFirst()
                    : Optional.of(text);
        }
    }
}
