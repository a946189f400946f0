package dev.pgfn.benchmarks.internal.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How long a run trains: seconds on the training clock, steps, or distinct objects whose reward it asks for. */
public record Budget(double amount, Unit unit) {
    private static final Pattern FORM = Pattern.compile("(\\d*\\.?\\d+(?:e\\d)?)\\s*([a-z]+)");
    private static final double MOST_CALLS = 1e6;
    private static final double SECONDS_FOR_ALL_SAMPLES = 20;
    private static final double STEPS_FOR_ALL_SAMPLES = 50;
    private static final double LEAST_SHARE_OF_SAMPLES = 0.125;
    private static final double LONGEST_SECONDS = 30 * 24 * 3600;

    /** What a budget counts. */
    public enum Unit {
        @JsonProperty("seconds")
        SECONDS,
        @JsonProperty("steps")
        STEPS,
        @JsonProperty("calls")
        CALLS
    }

    /** Reads "30s", "2 min", "500 steps", "5000 calls" and the like. */
    public static Budget parse(String text) {
        Matcher match = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        String word = match.matches() ? match.group(2) : "";
        Unit unit = word.matches("steps?") ? Unit.STEPS : word.matches("calls?") ? Unit.CALLS : Unit.SECONDS;
        double amount = unit == Unit.SECONDS
                ? seconds(text, "30s, 5min, \"500 steps\" or \"5000 calls\"")
                : Double.parseDouble(match.group(1));
        if (amount <= 0 || (unit != Unit.SECONDS && (amount != Math.rint(amount) || amount > 1e12))) {
            throw new InputException(
                    "a budget of " + Names.quote(text)
                            + " is impossible. Give a time above 0 or a whole number of steps or calls, such as 30s or \"500 steps\".");
        }
        if (unit == Unit.CALLS && amount > MOST_CALLS) {
            throw new InputException(
                    Names.quote(text)
                            + " is over the limit of a million calls, since a run keeps every object that it was charged for. Lower it, or give a number of steps.");
        }
        return new Budget(amount, unit);
    }

    /** Reads a length of time; {@code examples} goes into the error. */
    public static double seconds(String text, String examples) {
        Matcher match = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        double scale = switch (match.matches() ? match.group(2) : "") {
            case "ms" -> 1e-3;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "m", "min", "mins", "minute", "minutes" -> 60;
            case "h", "hour", "hours" -> 3600;
            default ->
                throw new InputException(
                        Names.quote(text) + " is not a positive number with a unit. Write it like " + examples + ".");
        };
        double seconds = scale * Double.parseDouble(match.group(1));
        if (seconds > LONGEST_SECONDS) {
            throw new InputException(Names.quote(text) + " is over the limit of 30 days. Lower it.");
        }
        return seconds;
    }

    /** To the nearest millisecond, step or call, and at least one. */
    Budget times(double factor) {
        double units = timed() ? 1000 : 1;
        return factor == 1 ? this : new Budget(Math.max(1, Math.rint(amount * factor * units)) / units, unit);
    }

    public boolean timed() {
        return unit == Unit.SECONDS;
    }

    public boolean ofCalls() {
        return unit == Unit.CALLS;
    }

    /** The share of a task's samples that each checkpoint before the last draws, so that a short run is not mostly scoring. */
    public double shareOfEarlySamples() {
        double share = switch (unit) {
            case SECONDS -> amount / SECONDS_FOR_ALL_SAMPLES;
            case STEPS -> amount / STEPS_FOR_ALL_SAMPLES;
            case CALLS -> 1;
        };
        return Math.max(LEAST_SHARE_OF_SAMPLES, Math.min(1, share));
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(amount).stripTrailingZeros().toPlainString()
                + (timed() ? " s" : (ofCalls() ? " call" : " step") + (amount == 1 ? "" : "s"));
    }
}
