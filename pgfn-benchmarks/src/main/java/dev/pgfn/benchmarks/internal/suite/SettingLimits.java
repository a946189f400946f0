package dev.pgfn.benchmarks.internal.suite;

import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.Tuning;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.SettingException;
import java.util.Collection;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;

/** Finds the listed values that no wider list could pass, such as a share of 1. */
final class SettingLimits {
    private SettingLimits() {}

    static List<Tuning.Limit> among(List<Setting<?>> varied, Collection<Experiment.Entrant> candidates) {
        return varied.stream()
                .flatMap(setting -> candidates.stream()
                        .map(candidate -> NumberUtils.toDouble(
                                candidate.training().settings().get(setting.name()), Double.NaN))
                        .distinct()
                        .filter(value -> Double.isFinite(value) && isLimit(setting, value))
                        .map(value -> new Tuning.Limit(setting.name(), value)))
                .toList();
    }

    /** A setting does not tell its range, so it is offered the next number and the next whole number on each side. */
    private static boolean isLimit(Setting<?> setting, double value) {
        return !(takes(setting, Math.nextUp(value)) || takes(setting, value + 1))
                || !(takes(setting, Math.nextDown(value)) || takes(setting, value - 1));
    }

    private static boolean takes(Setting<?> setting, double value) {
        try {
            setting.parse(Double.toString(value));
            return true;
        } catch (SettingException refused) {
            return false;
        }
    }
}
