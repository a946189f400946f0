package dev.pgfn.benchmarks.internal.text;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The numbers that were read from a table.
 *
 * @param names a category gives one for each level but its first
 * @param values by variable, then by row
 * @param indicators the variables that mark a category's level
 */
public record Variables(List<String> names, double[][] values, BitSet indicators) {
    public int rowCount() {
        return values[0].length;
    }

    /** Centres and scales every variable in place, by the mean and standard deviation of the given rows. */
    public void standardise(int[] trainingRows, Function<String, InputException> errors) {
        List<String> faults = new ArrayList<>();
        for (int variable = 0; variable < values.length; variable++) {
            double[] all = values[variable];
            double[] seen =
                    Arrays.stream(trainingRows).mapToDouble(row -> all[row]).toArray();
            boolean constant = StatUtils.min(seen) == StatUtils.max(seen);
            double mean = StatUtils.mean(seen);
            // A rare level may fall among the held-out rows alone. Its variable then keeps its prior.
            double sd = Math.sqrt(StatUtils.variance(constant ? all : seen));
            String column = "column " + Names.quote(names.get(variable));
            if (StatUtils.min(all) == StatUtils.max(all)) {
                faults.add(column + " is constant, so it cannot be scaled. Remove it or list it under 'ignore'.");
            } else if (constant && !indicators.get(variable)) {
                faults.add(column + " is constant in the training rows. List it under 'ignore', or lower 'holdout'.");
            } else if (!Double.isFinite(sd) || sd == 0) {
                faults.add(column + " has values too large or too small to square. Change its unit.");
            }
            Arrays.setAll(all, row -> (all[row] - mean) / sd);
        }
        if (!faults.isEmpty()) {
            throw errors.apply(String.join("\nAlso, ", faults));
        }
    }
}
