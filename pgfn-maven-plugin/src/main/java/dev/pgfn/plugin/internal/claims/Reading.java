package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.Experiment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** One way to settle what the paper leaves open. Each choice has our usual value unless it is among the {@code changed}. */
record Reading(Set<Choice> changed) {
    static final String OURS = "pgfn";
    /** Stands for {@link #OURS} without rejuvenation. */
    static final String NEVER = "pgfn without rejuvenation";

    static final Reading USUAL = new Reading(Set.of());

    private static final int USUAL_WINDOW = 512;

    /** What the paper leaves open. */
    enum Choice {
        WINDOW("the R-hat window", "the short R-hat window"),
        START("where log Z and the flow start", "a calibrated start"),
        BLOCK("the block on trees", "a block that can move a tree");

        final String topic;
        final String alternative;

        Choice(String topic, String alternative) {
            this.topic = topic;
            this.alternative = alternative;
        }
    }

    /** Every combination, the usual one first. */
    static List<Reading> all(List<Choice> open) {
        return IntStream.range(0, 1 << open.size())
                .mapToObj(mask -> new Reading(IntStream.range(0, open.size())
                        .filter(i -> (mask >> i & 1) == 1)
                        .mapToObj(open::get)
                        .collect(Collectors.toCollection(TreeSet::new))))
                .toList();
    }

    /** Whether an entrant is this method with the paper's settings, read in this way. */
    boolean isPlayedBy(String method, Experiment.Entrant entrant) {
        Map<String, String> settings = entrant.training().settings();
        boolean particles = method.equals(OURS) || method.equals(NEVER);
        if (!entrant.training().type().replace("-calibrated", "").equals(particles ? OURS : method)
                || !Map.of("optimizer", "muon", "network", "mlp", "logZ", "learned").entrySet().stream()
                        .allMatch(paper -> settings.getOrDefault(paper.getKey(), paper.getValue())
                                .equals(paper.getValue()))
                || Boolean.parseBoolean(settings.get("calibrate")) != changed.contains(Choice.START)) {
            return false;
        }
        if (!particles) {
            return true;
        }
        boolean shortWindow = NumberUtils.toInt(settings.get("rhatWindow"), USUAL_WINDOW) < USUAL_WINDOW;
        return (NumberUtils.toInt(settings.get("block"), 1) > 1) == changed.contains(Choice.BLOCK)
                && settings.getOrDefault("rhatThreshold", "1.1").equals(method.equals(NEVER) ? "Infinity" : "1.1")
                && (method.equals(NEVER) || shortWindow == changed.contains(Choice.WINDOW));
    }

    /** The choices in which two readings differ. */
    List<Choice> differences(Reading other) {
        return Stream.of(Choice.values())
                .filter(choice -> changed.contains(choice) != other.changed.contains(choice))
                .toList();
    }

    @Override
    public String toString() {
        return changed.isEmpty()
                ? "our usual choices"
                : changed.stream().map(choice -> choice.alternative).collect(Collectors.joining(" and "));
    }
}
