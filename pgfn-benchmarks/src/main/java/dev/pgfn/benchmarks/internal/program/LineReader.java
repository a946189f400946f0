package dev.pgfn.benchmarks.internal.program;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads lines as bytes, and cuts one that is too long into pieces, so that no program can fill the memory. */
final class LineReader {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int from;
    private int to;

    LineReader(InputStream in) {
        this.in = in;
    }

    /** The next line without its end, or as many bytes of it as the limit allows; null when the input has ended. */
    byte @Nullable [] next(int limit) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (line.size() < limit) {
            if (from == to && !fill()) {
                return line.size() == 0 ? null : line.toByteArray();
            }
            int end = from;
            while (end < to && buffer[end] != '\n') {
                end++;
            }
            line.write(buffer, from, end - from);
            from = Math.min(to, end + 1);
            if (end < to) {
                break;
            }
        }
        return line.toByteArray();
    }

    private boolean fill() {
        from = 0;
        try {
            to = Math.max(0, in.read(buffer));
        } catch (IOException closed) {
            to = 0;
        }
        return to > 0;
    }
}
