package dev.pgfn.plugin.internal.analysis;

import dev.pgfn.benchmarks.internal.program.ProgramSettings;
import dev.pgfn.benchmarks.internal.result.BuiltInMethod;
import dev.pgfn.benchmarks.internal.result.Experiment;
import dev.pgfn.benchmarks.internal.result.MetricInfo;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What readers see in place of the names that suites use, with a sentence that explains each. */
public final class Glossary {

    // What a list of values adds to a name, such as " rate=1e-3".
    private static final Pattern VALUE = Pattern.compile(" (\\w+)=");

    /** The explanation is empty for a user's own task or metric. */
    public record Term(String title, String explanation) {}

    private static final Map<String, Term> TASKS = Map.of(
            "sets",
                    new Term(
                            "Sets",
                            "An object is a subset of a fixed size, and its reward is the product of its elements' utilities."),
            "selection",
                    new Term(
                            "Variable selection",
                            "An object is a set of predictors, and its reward is its posterior probability in a linear regression."),
            "ising",
                    new Term(
                            "Ising model",
                            "An object sets every spin of a lattice or graph, and its reward is its Boltzmann weight."),
            "bits",
                    new Term(
                            "Bit sequences",
                            "An object is a string of bits, and its reward grows as it nears one of several hidden modes."),
            "phylo",
                    new Term(
                            "Phylogenetic trees",
                            "An object is a tree over the taxa of an alignment, and its reward grows as it needs fewer mutations."),
            "grid",
                    new Term(
                            "Hypergrid", "An object is a cell of a grid, and the reward has a peak near every corner."),
            "dag",
                    new Term(
                            "Bayesian network",
                            "An object is a directed acyclic graph, and its reward is its posterior probability given a table."),
            "lookup", new Term("Scored sequences", "An object is a sequence, and its reward comes from a table."),
            "program", new Term("Reward program", "A program of the user's gives each object's reward."));

    private static final Map<String, Term> METRICS = Map.ofEntries(
            metric(
                    "kl",
                    "KL divergence",
                    "It measures in nats how much probability the sampler puts in the wrong place, and is 0 for a perfect sampler."),
            metric(
                    "elbo",
                    "ELBO",
                    "It is a lower bound on log Z, the logarithm of the sum of all rewards, and rises to it as the sampler improves."),
            metric(
                    "eubo",
                    "EUBO",
                    "It is an upper bound on log Z, and stays high while the sampler misses part of the target."),
            metric(
                    "ess",
                    "effective sample size",
                    "It is a share from 0 to 1 that says how even the importance weights are. A collapsed sampler can score 1."),
            metric(
                    "tv",
                    "total variation",
                    "It is the exact distance between the sampler and the target, from 0 to 1."),
            metric(
                    "marginal_l1",
                    "error of the marginals",
                    "It is the mean absolute error of the sampled probability of each component, such as an element or an edge."),
            metric(
                    "subset_marginal_l1",
                    "error of the one-pass marginals",
                    "It is the error of the probabilities that the model gives to partial sequences."),
            metric(
                    "lppd",
                    "log predictive density",
                    "It says how well the sampled models predict the held-out rows. A wrong sampler can beat the target at it."),
            metric(
                    "expected_shd",
                    "expected structural Hamming distance",
                    "It counts the pairs of nodes that a sampled graph joins otherwise than the known graph does."),
            metric("auroc", "AUROC", "It says how well the edge probabilities rank the known graph's edges."),
            metric("mean_reward", "mean reward", "It is the mean reward of the samples."),
            metric(
                    "top10_log_reward",
                    "top-10 log reward",
                    "It is the mean log reward of the ten best distinct objects that the method has met."),
            metric(
                    "best_parsimony",
                    "best parsimony score",
                    "It is the fewest mutations that any tree that the method has met needs."),
            metric("best_cut", "best cut", "It is the weight of the largest cut that the method has met."),
            metric(
                    "modes_found",
                    "number of modes found",
                    "It counts the peaks of the reward that the method has reached."));

    // A plan carries the caption of a user's method, so a report is the same with or without the user's classes.
    private static final Map<String, BuiltInMethod> METHODS = BuiltInMethod.all();

    private Glossary() {}

    private static Map.Entry<String, Term> metric(String name, String title, String explanation) {
        return Map.entry(name, new Term(title, explanation));
    }

    /** A user's task may have taken over a name of ours, but only ours give their sizes. */
    public static Term task(Experiment experiment) {
        return TASKS.getOrDefault(
                builtInType(experiment), new Term(experiment.task().type(), ""));
    }

    /** The task's type, or nothing for a user's task, which has no shape and may bear a built-in name. */
    public static String builtInType(Experiment experiment) {
        return experiment.facts().shape().isEmpty() ? "" : experiment.task().type();
    }

    /** The title fits the middle of a sentence. */
    public static Term metric(String name) {
        if (name.endsWith(MetricInfo.ERROR)) {
            String property = metric(name.substring(0, name.length() - MetricInfo.ERROR.length()))
                    .title();
            return new Term(
                    "error of the " + property,
                    "It is the distance of the sampler's " + property + " from the target's.");
        }
        return METRICS.getOrDefault(name, new Term(name, ""));
    }

    /** For the start of a heading. A user's own name keeps its spelling. */
    public static String metricHeading(String name) {
        String title = metric(name).title();
        return title.equals(name) ? name : StringUtils.capitalize(title);
    }

    /** The title of a registered method, with a mark on a reconstruction. */
    public static String method(String type) {
        return Optional.ofNullable(METHODS.get(type))
                .map(known -> marked(known.description(), known.isReconstruction()))
                .orElse(type);
    }

    public static boolean isReconstruction(String type) {
        return Optional.ofNullable(METHODS.get(type))
                .filter(BuiltInMethod::isReconstruction)
                .isPresent();
    }

    /** A name that the suite gives stands, unless the suite gives a title too. */
    public static Term method(Experiment.Entrant entrant) {
        String stem = stem(entrant);
        Optional<BuiltInMethod> type =
                Optional.ofNullable(METHODS.get(entrant.training().type()));
        Optional<Experiment.Caption> caption = Optional.ofNullable(entrant.caption());
        String title = caption.map(Experiment.Caption::title)
                .filter(text -> !text.isBlank())
                .or(() -> type.filter(known -> known.name().equals(stem)).map(BuiltInMethod::description))
                .orElse(stem);
        String explanation = caption.map(Experiment.Caption::explanation)
                .filter(text -> !text.isBlank())
                .or(() -> type.map(
                        known -> (known.name().equals(stem) ? "" : "It is a variant of " + known.description() + ". ")
                                + known.explanation()))
                .orElse("");
        return new Term(
                marked(
                        title
                                + entrant.name()
                                        .substring(stem.length())
                                        .replace(" ", ", ")
                                        .replace('=', ' '),
                        entrant.reconstruction()),
                explanation
                        + (entrant.reconstruction()
                                ? " Some of its constants are pgfn's, since its authors' were not available."
                                : ""));
    }

    /** An entrant's name without the values that a list gave it. */
    public static String stem(Experiment.Entrant entrant) {
        Set<String> settings = entrant.training().settings().keySet();
        return VALUE.matcher(entrant.name())
                .results()
                .filter(value ->
                        settings.contains(value.group(1)) || settings.contains(ProgramSettings.OWN + value.group(1)))
                .findFirst()
                .map(first -> entrant.name().substring(0, first.start()))
                .orElse(entrant.name());
    }

    private static String marked(String title, boolean reconstruction) {
        return reconstruction ? title + " (reconstruction)" : title;
    }
}
