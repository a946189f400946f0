package dev.pgfn.core.internal;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shows an exception from a user's code with their own stack frames, and none of ours. */
public final class UserFrames {
    private static final int MOST_FRAMES = 12;
    private static final int MOST_CAUSES = 4;
    private static final Pattern OURS = Pattern.compile(
            "(dev\\.pgfn\\.(core|baselines|benchmarks|plugin)|org\\.apache\\.maven|org\\.codehaus|java|jdk|sun)\\..*");

    private UserFrames() {}

    /** If no frame is a user's, the fault is ours, and our frames are shown for a bug report. */
    public static String describe(Throwable thrown) {
        StringJoiner text = new StringJoiner("\nCaused by: ");
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            List<StackTraceElement> all = List.of(cause.getStackTrace());
            List<StackTraceElement> theirs = all.stream()
                    .filter(frame -> !OURS.matcher(frame.getClassName()).matches())
                    .toList();
            text.add(cause
                    + (theirs.isEmpty() ? all : theirs)
                            .stream()
                                    .limit(MOST_FRAMES)
                                    .map(frame -> "\n    at " + frame)
                                    .collect(Collectors.joining()));
        }
        return text.toString();
    }
}
