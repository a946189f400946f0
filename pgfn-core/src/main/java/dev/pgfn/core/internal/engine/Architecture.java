package dev.pgfn.core.internal.engine;

import dev.pgfn.core.internal.site.SiteLayout;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.DescribedTask;
import dev.pgfn.core.task.FrontierTask;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.Task;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of network, by what they take from a task, with what each needs and the defaults that suit it. */
public enum Architecture {
    /** The MLP, and any network of DJL's. */
    OF_FEATURES,
    SHARED,
    SITE;

    private static final Setting<String> NETWORK = Setting.text("network", "");
    // Adam moves every weight of a site by about one rate a step, so their sum moves by the rate times the frontier.
    private static final double SITE_RATE = 0.08;
    private static final int NARROWEST_FOR_A_RATE = 8;

    /** On another engine, either name may be that of a user's own network. */
    public static Architecture of(Settings settings) {
        String network = Engines.namedIn(settings.asText()).equals(Engines.VECTOR)
                ? settings.find(NETWORK).orElse("")
                : "";
        return network.equalsIgnoreCase(NetworkSpec.SHARED)
                ? SHARED
                : network.equalsIgnoreCase(NetworkSpec.SITE) ? SITE : OF_FEATURES;
    }

    /** Whether a task gives what this kind takes. */
    public boolean suits(Task task) {
        return switch (this) {
            case OF_FEATURES -> true;
            case SHARED -> task instanceof DescribedTask;
            case SITE -> task instanceof FrontierTask && task instanceof SequenceTask;
        };
    }

    /** Those that replace a method's own defaults, by name. With no task, the ones that depend on it are left out. */
    public Map<String, String> defaults(@Nullable Task task) {
        if (this != SITE) {
            return this == SHARED
                    ? Map.of("width", "32", "layers", "1", "optimizer", "adam", "rate", "1e-2")
                    : Map.of();
        }
        Map<String, String> defaults = new HashMap<>(Map.of(
                "width",
                "4",
                "layers",
                "1",
                "optimizer",
                "adam",
                "decay",
                "0.5",
                "annealShare",
                "0.5",
                "logZ",
                "batch"));
        if (task != null && suits(task)) {
            SiteLayout layout = SiteLayout.of(task);
            String rate = rounded(SITE_RATE / Math.max(NARROWEST_FOR_A_RATE, layout.widestFrontier()));
            // In a fixed order, only a move that goes all the way back reaches every site's weights.
            defaults.putAll(Map.of(
                    "rate",
                    rate,
                    "flowRate",
                    rate,
                    "anneal",
                    rounded(layout.firstTemperature()),
                    "block",
                    "" + task.horizon()));
        }
        return defaults;
    }

    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(3)).toString();
    }
}
