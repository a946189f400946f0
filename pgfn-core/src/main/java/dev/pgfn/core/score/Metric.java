package dev.pgfn.core.score;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A score that is taken at every checkpoint, off the clock. Its value is empty where it does not apply. */
public final class Metric {
    /** What a metric judges. */
    public enum Kind {
        /** How near the sampler is to the target. */
        SAMPLING,
        /** How good the best objects are that a method has met. */
        SEARCH,
        /** A number that the target has too. Its distance from the target's is reported as {@code <name>_error}. */
        PROPERTY
    }

    /** Which way a metric improves. */
    public enum Better {
        HIGHER,
        LOWER
    }

    private final String name;
    private final Kind kind;
    private final Better better;
    private final Function<Evaluation, OptionalDouble> measure;

    private Metric(String name, Kind kind, Better better, Function<Evaluation, OptionalDouble> measure) {
        this.name = name;
        this.kind = kind;
        this.better = better;
        this.measure = measure;
    }

    /** A metric. Its name is what {@code curves.csv} and a suite's key {@code metric} call it. */
    public static Metric of(String name, Kind kind, Better better, Function<Evaluation, OptionalDouble> measure) {
        if (!name.matches("[A-Za-z][\\w-]{0,79}")) {
            throw new InputException("The metric name " + Names.quote(name)
                    + " must start with a letter, and hold at most 80 letters, digits, hyphens and underscores.");
        }
        return new Metric(name, kind, better, measure);
    }

    /** The search metric that is a function of the best object found. */
    public static Metric ofBest(String name, Better better, ToDoubleFunction<Evaluation.Found> value) {
        return of(
                name,
                Kind.SEARCH,
                better,
                evaluation -> evaluation.best().stream().mapToDouble(value).findFirst());
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public Better better() {
        return better;
    }

    public OptionalDouble measure(Evaluation evaluation) {
        return measure.apply(evaluation);
    }
}
