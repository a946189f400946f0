package dev.pgfn.plugin.internal.check;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.pgfn.benchmarks.internal.jmh.BenchmarkPath;
import dev.pgfn.benchmarks.internal.jmh.JmhMain;
import dev.pgfn.benchmarks.internal.result.Json;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import dev.pgfn.plugin.internal.analysis.SeedValues;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Reads JMH's JSON, from any project. */
public final class JmhFile {
    // As JMH, its early versions and kotlinx-benchmark spell them.
    private static final Map<String, Double> SECONDS = Map.of(
            "ns|nsec|nanoseconds?",
            1e-9,
            "[uµμ]s(ec)?|microseconds?",
            1e-6,
            "ms|msec|milliseconds?",
            1e-3,
            "s|sec|seconds?",
            1.0,
            "m|min|minutes?",
            60.0,
            "h|hr|hours?",
            3600.0,
            "d|days?",
            86_400.0);
    private static final double JMH_CONFIDENCE = 0.999;

    private final TextFile file;

    private final NameFilter wanted;

    private JmhFile(TextFile file, NameFilter wanted) {
        this.file = file;
        this.wanted = wanted;
    }

    /** The results by name, in the file's order. There is one at least. */
    public static Map<String, Timing> read(Path path) {
        return read(TextFile.read(path));
    }

    /** Only the wanted results are read, so an excluded one may be broken. There may be none. */
    static Map<String, Timing> read(Path path, NameFilter wanted) {
        return new JmhFile(TextFile.read(path), wanted).read();
    }

    static Map<String, Timing> read(TextFile file) {
        return new JmhFile(file, NameFilter.ALL).read();
    }

    private Map<String, Timing> read() {
        JsonNode results;
        try {
            results = Json.read(file.text(), JsonNode.class);
        } catch (JsonProcessingException e) {
            throw file.error(
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr()),
                    "this is not whole JSON; it may be cut short. Run JMH again with -rf json.");
        }
        if (!results.isArray() || results.isEmpty()) {
            throw InputException.in(
                    file.name(),
                    "holds no JMH results. Name the file that JMH writes with -rf json, and check that its benchmarks ran.");
        }
        Map<String, Timing> timings = new LinkedHashMap<>();
        for (int entry = 0; entry < results.size(); entry++) {
            Timing timing = timing(results.get(entry), entry + 1);
            if (timing != null && timings.put(timing.name(), timing) != null) {
                throw InputException.in(
                        file.name(), "has two results for " + timing.name() + ". Keep one run in a file.");
            }
        }
        return timings;
    }

    private @Nullable Timing timing(JsonNode result, int number) {
        JsonNode metric = result.path("primaryMetric");
        if (!result.path("benchmark").isTextual() || !result.path("mode").isTextual() || !metric.has("score")) {
            throw InputException.in(
                    file.name(),
                    "entry " + number
                            + " is not a JMH result: it lacks a benchmark, a mode or a score. Name the file that JMH writes with -rf json.");
        }
        String benchmark = result.path("benchmark").asText();
        Map<String, String> parameters = new TreeMap<>();
        result.path("params")
                .properties()
                .forEach(
                        entry -> parameters.put(entry.getKey(), entry.getValue().asText()));
        Optional<BenchmarkPath> cell = BenchmarkPath.ofResult(benchmark, parameters);
        int threads = result.path("threads").asInt(1);
        String name = cell.map(BenchmarkPath::toString)
                .orElse(benchmark + (parameters.isEmpty() ? "" : " " + parameters) + " ["
                        + result.path("mode").asText() + (threads == 1 ? "" : ", " + threads + " threads") + "]");
        if (!wanted.test(name)) {
            return null;
        }
        double score = metric.path("score").asDouble(Double.NaN);
        if (!(score > 0) || Double.isInfinite(score)) {
            throw InputException.in(
                    file.name(),
                    name + " has the score " + Names.quote(metric.path("score").asText())
                            + ", so its run failed. Run it again.");
        }
        String machine = result.path("jvmArgs")
                .valueStream()
                .map(JsonNode::asText)
                .filter(flag -> flag.startsWith(JmhMain.MACHINE_FLAG))
                .map(flag -> flag.substring(JmhMain.MACHINE_FLAG.length()))
                .findFirst()
                .orElse("the one with " + result.path("jvm").asText());
        return new Timing(
                name,
                cell,
                result.path("params").path("horizon").asInt(),
                seconds(score, metric.path("scoreUnit").asText(), name),
                result.path("secondaryMetrics")
                        .path("gc.alloc.rate.norm")
                        .path("score")
                        .asDouble(Double.NaN),
                uncertainty(result, score),
                machine,
                (result.path("vmName").asText() + " "
                                + result.path("jdkVersion").asText())
                        .strip(),
                Math.max(1, result.path("measurementBatchSize").asInt(1)));
    }

    private double seconds(double score, String unit, String name) {
        boolean throughput = unit.startsWith("ops/");
        String time = throughput ? unit.substring("ops/".length()) : unit.replaceFirst("/ops?$", "");
        Double scale = SECONDS.entrySet().stream()
                .filter(spellings -> time.matches(spellings.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        if (scale == null) {
            throw InputException.in(
                    file.name(),
                    name + " has the unit " + Names.quote(unit)
                            + ", which is no time or throughput. Leave it out with -Dpgfn.excludes.");
        }
        return throughput ? scale / score : scale * score;
    }

    /** In sample mode, an iteration is pairs of a time and how often it was seen. */
    private static double meanOfHistogram(JsonNode pairs) {
        return pairs.valueStream()
                        .mapToDouble(
                                pair -> pair.path(0).asDouble() * pair.path(1).asDouble())
                        .sum()
                / pairs.valueStream()
                        .mapToDouble(pair -> pair.path(1).asDouble())
                        .sum();
    }

    /** From the forks' means if there are several, else from the iterations, else from JMH's own interval. */
    private static Optional<Timing.Uncertainty> uncertainty(JsonNode result, double score) {
        List<double[]> forks = result.path("primaryMetric")
                .path("rawData")
                .valueStream()
                .map(fork -> fork.valueStream()
                        .mapToDouble(value -> value.asDouble(Double.NaN))
                        .toArray())
                .toList();
        if (forks.isEmpty()) {
            forks = result.path("primaryMetric")
                    .path("rawDataHistogram")
                    .valueStream()
                    .map(fork -> fork.valueStream()
                            .mapToDouble(JmhFile::meanOfHistogram)
                            .toArray())
                    .toList();
        }
        SeedValues samples = new SeedValues(
                forks.size() == 1
                        ? forks.get(0)
                        : forks.stream().mapToDouble(StatUtils::mean).toArray());
        double stated = result.path("primaryMetric").path("scoreError").asDouble(Double.NaN);
        if (!Double.isFinite(stated)) {
            return Optional.empty();
        }
        if (samples.count() > 1 && samples.mean() > 0) {
            return Optional.of(new Timing.Uncertainty(
                    samples.sd() / samples.mean() / Math.sqrt(samples.count()),
                    samples.count() - 1.0,
                    forks.size() > 1));
        }
        double freedom = Math.max(
                1,
                (double) result.path("forks").asInt(1)
                                * result.path("measurementIterations").asInt(1)
                        - 1);
        return Optional.of(new Timing.Uncertainty(
                stated
                        / score
                        / new TDistribution(null, freedom).inverseCumulativeProbability((1 + JMH_CONFIDENCE) / 2),
                freedom,
                false));
    }
}
