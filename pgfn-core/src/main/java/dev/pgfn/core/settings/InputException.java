package dev.pgfn.core.settings;

/** Bad input. Its message is all that a user needs, so it is shown with no stack trace. */
public class InputException extends RuntimeException {
    /** Takes a message that gives the cause and the mend. */
    public InputException(String message) {
        super(message);
    }

    /** A fault on one line of a file; lines count from 1. */
    public static InputException at(Object file, long line, String message) {
        return new InputException(file + ", line " + line + ": " + message);
    }

    /** A fault of a whole file. */
    public static InputException in(Object file, String message) {
        return new InputException(file + ": " + message);
    }

    /** What went wrong, never null. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
