package dev.pgfn.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file so that a reader, or a crash at any moment, finds either all of it or none. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Writes a file's bytes, and leaves the stream open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, byte[] content) {
        write(file, out -> out.write(content));
    }

    /** Writes {@code content}, making the folder if need be. */
    public static void write(Path file, Content content) {
        Path target = file.toAbsolutePath();
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            Files.createDirectories(requireNonNull(target.getParent()));
            try {
                try (FileChannel out =
                        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    content.writeTo(java.nio.channels.Channels.newOutputStream(out));
                    out.force(true);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(target, e);
        } catch (UncheckedIOException e) {
            throw cannotWrite(target, requireNonNull(e.getCause()));
        }
    }

    /** Writes text as UTF-8. */
    public static void write(Path file, String content) {
        write(file, content.getBytes(UTF_8));
    }

    /** The error for a failed write. */
    public static InputException cannotWrite(Path file, IOException failure) {
        return InputException.in(
                file,
                "cannot be written (" + cause(failure)
                        + "). Free some space, or choose a folder that you may write to.");
    }

    /** The error for a failed read. */
    public static InputException cannotRead(Path file, IOException failure) {
        return InputException.in(file, "cannot be read (" + cause(failure) + "). Check the path and the file.");
    }

    private static String cause(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is a file, not a folder";
        }
        if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
