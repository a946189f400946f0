package dev.pgfn.benchmarks.internal.program;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a program says. Each type of message has only some of the fields.
 *
 * @param objects each a text, or a list of whole numbers
 */
record Message(
        @Nullable String type,
        int version,
        @Nullable String role,
        @Nullable List<JsonNode> objects,
        @JsonProperty("log_ratios") @Nullable List<@Nullable Double> logRatios,
        @Nullable List<@Nullable Double> values,
        @Nullable Map<String, @Nullable Double> diagnostics) {
    boolean is(String expected) {
        return expected.equals(type);
    }

    /** A missing number is NaN. */
    static double[] numbers(@Nullable List<@Nullable Double> listed) {
        double[] numbers = new double[listed == null ? 0 : listed.size()];
        for (int i = 0; listed != null && i < numbers.length; i++) {
            numbers[i] = Objects.requireNonNullElse(listed.get(i), Double.NaN);
        }
        return numbers;
    }
}
