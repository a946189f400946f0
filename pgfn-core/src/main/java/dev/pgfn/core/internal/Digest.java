package dev.pgfn.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 of values, each framed so that different sequences of values differ. */
public final class Digest {
    private final MessageDigest sha = sha256();

    public Digest add(String text) {
        return add(text.getBytes(UTF_8));
    }

    public Digest add(byte[] bytes) {
        add(bytes.length);
        sha.update(bytes);
        return this;
    }

    /** A file's content. */
    public Digest add(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] chunk = in.readNBytes(1 << 20); chunk.length > 0; chunk = in.readNBytes(1 << 20)) {
                add(chunk);
            }
            return this;
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(file, e);
        }
    }

    public Digest add(long value) {
        sha.update(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        return this;
    }

    public Digest add(double[] values) {
        add(values.length);
        for (double value : values) {
            // Adding zero makes -0 the same as 0.
            add(Double.doubleToLongBits(value + 0.0));
        }
        return this;
    }

    /** The first 16 hexadecimal digits. */
    public String hex() {
        return HexFormat.of().formatHex(sha.digest(), 0, 8);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
