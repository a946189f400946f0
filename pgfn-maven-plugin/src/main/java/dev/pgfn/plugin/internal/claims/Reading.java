package dev.pgfn.plugin.internal.claims;

import dev.pgfn.benchmarks.internal.result.Configuration;
import dev.pgfn.benchmarks.internal.result.Experiment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One way to settle what the paper leaves open. Each choice has our usual value unless it is among the {@code changed}. */
record Reading(Set<Choice> changed) {
    static final String OURS = "pgfn";
    /** Stands for {@link #OURS} without rejuvenation. */
    static final String NEVER = "pgfn without rejuvenation";

    static final Reading USUAL = new Reading(Set.of());

    private static final String RHAT_WINDOW = "rhatWindow";
    private static final String RHAT_SLIDES = "rhatSlides";
    // The paper's 512 states, counted over all the chains together.
    private static final String SHORT_WINDOW = String.valueOf(Integer.parseInt(PaperSettings.value(OURS, RHAT_WINDOW))
            / Integer.parseInt(PaperSettings.value(OURS, "batch")));
    private static final String BLOCK_ON_TREES = "4";

    /** What the paper leaves open. */
    enum Choice {
        WINDOW("the R-hat window", "the short R-hat window"),
        SLIDING("the R-hat window", "a window that slides"),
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
        String type = method.equals(NEVER) ? OURS : method;
        Configuration training = entrant.training();
        if (!Set.of(type, type + "-calibrated").contains(training.type())) {
            return false;
        }
        // Without rejuvenation, the window decides nothing.
        return PaperSettings.departures(type, settingsOf(method), training).stream()
                .allMatch(setting ->
                        method.equals(NEVER) && Set.of(RHAT_WINDOW, RHAT_SLIDES).contains(setting));
    }

    /** What this reading sets. A method ignores the settings that it does not have. */
    private Map<String, String> settingsOf(String method) {
        Map<String, String> settings = new HashMap<>();
        for (Choice choice : changed) {
            settings.putAll(
                    switch (choice) {
                        case WINDOW -> Map.of(RHAT_WINDOW, SHORT_WINDOW);
                        case SLIDING -> Map.of(RHAT_SLIDES, "true");
                        case START -> Map.of("calibrate", "true");
                        case BLOCK -> Map.of("block", BLOCK_ON_TREES);
                    });
        }
        if (method.equals(NEVER)) {
            settings.put("rhatThreshold", "Infinity");
        }
        return settings;
    }

    /** The same with a window that every check empties. */
    Reading withoutSliding() {
        Set<Choice> others = new TreeSet<>(changed);
        others.remove(Choice.SLIDING);
        return new Reading(others);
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
