package dev.pgfn.benchmarks.internal.task.bits;

import dev.pgfn.benchmarks.internal.metric.BenchmarkTask;
import dev.pgfn.benchmarks.internal.metric.GeneralMetrics;
import dev.pgfn.benchmarks.internal.result.TaskFacts;
import dev.pgfn.benchmarks.internal.result.TaskView;
import dev.pgfn.benchmarks.internal.task.NameList;
import dev.pgfn.benchmarks.internal.task.TaskSettings;
import dev.pgfn.benchmarks.internal.task.plain.PlainRewards;
import dev.pgfn.core.internal.Digest;
import dev.pgfn.core.score.TaskCaption;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.DescribedTask;
import dev.pgfn.core.task.Descriptions;
import dev.pgfn.core.task.Moves;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.TaskType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** log R = 20 (1 - distance to the nearest mode / length). */
public final class BitsTask extends SequenceTask implements BenchmarkTask, DescribedTask {
    private static final List<String> WORDS = List.of("00000000", "11111111", "11110000", "00001111", "00111100");
    private static final int WORD_LENGTH = 8;
    private static final double SCALE = 20;

    private static final Setting<Integer> LENGTH = Setting.integer(
                    "length", WORD_LENGTH, 16_384, "how many bits, a multiple of 8")
            .orElse(64);
    private static final Setting<Integer> MODES = Setting.integer(
                    "modes", 1, 10_000, "how many modes to draw; repeats count once")
            .orElse(60);
    private static final Setting<String> DISTANCE = Setting.choice(
                    "distance", List.of("edit", "hamming"), "how nearness is measured")
            .orElse("edit");
    private static final Setting<Integer> MODE_DISTANCE = Setting.integer(
            "modeDistance",
            0,
            16_384,
            "the distance within which a mode counts as found, a fifth of the length if left out");

    public static final TaskType TYPE = TaskType.of(
            "bits",
            List.of(LENGTH, MODES, DISTANCE, MODE_DISTANCE, TaskSettings.SEED, TaskSettings.ORDER),
            BitsTask::new);

    private final List<int[]> modes;
    private final UnaryOperator<int[]> distances;
    private final int modeDistance;
    private final String distanceName;
    private final Supplier<ModeMismatches> newMismatches;

    private BitsTask(Settings settings) {
        super(settings.get(LENGTH), 2, TaskSettings.order(settings));
        if (horizon() % WORD_LENGTH != 0) {
            throw LENGTH.invalid(
                    "must be a multiple of 8, since modes are made of 8-bit words, not " + horizon() + ".");
        }
        UniformRandomProvider random = TaskSettings.instanceRandom(settings);
        modes = Stream.generate(() -> random.ints(horizon() / WORD_LENGTH, 0, WORDS.size())
                        .mapToObj(WORDS::get)
                        .collect(Collectors.joining()))
                .limit(settings.get(MODES))
                .distinct()
                .map(text -> text.chars().map(digit -> digit - '0').toArray())
                .toList();
        Distances toModes = new Distances(modes);
        distanceName = settings.get(DISTANCE);
        distances = distanceName.equals("edit") ? toModes::edit : toModes::hamming;
        modeDistance = settings.find(MODE_DISTANCE).orElse(horizon() / 5);
        int[][] modesByIndex = modes.toArray(int[][]::new);
        newMismatches = () -> new ModeMismatches(modesByIndex, SCALE / horizon());
    }

    public List<int[]> modes() {
        return modes;
    }

    @Override
    protected double logReward(int[] bits) {
        int nearest = Integer.MAX_VALUE;
        for (int distance : distances.apply(bits)) {
            nearest = Math.min(nearest, distance);
        }
        return logRewardAt(nearest);
    }

    double logRewardAt(int distance) {
        return SCALE * (1 - (double) distance / horizon());
    }

    @Override
    public int descriptionSize() {
        return ModeMismatches.DESCRIPTION_SIZE;
    }

    /**
     * How far the modes that are nearest so far agree with the bit, under two weightings; how far the set bits agree with
     * it that are one, two, and three or four places away, since modes have long runs; and the share of bits set.
     */
    @Override
    public void describe(State state, int[] actions, int count, Descriptions into) {
        trackerOf(state, newMismatches).describe(actions, count, into);
    }

    /** The most that the blanks still allow. */
    @Override
    public double logRewardSoFar(State state) {
        return logReward(trackerOf(state, newMismatches).bits());
    }

    @Override
    public TaskFacts facts() {
        Digest digest = new Digest();
        modes.forEach(mode -> digest.add(Arrays.toString(mode)));
        return TaskFacts.of(
                horizon(), Map.of("length", (long) horizon(), "modes", (long) modes.size()), digest.hex(), List.of());
    }

    @Override
    public List<String> decidingMetrics() {
        return List.of(GeneralMetrics.TOP_TEN.name());
    }

    @Override
    public List<String> components() {
        return NameList.numbered("bit", horizon());
    }

    @Override
    public int[] componentsOf(State object) {
        int[] bits = values(object);
        return IntStream.range(0, bits.length).filter(i -> bits[i] == 1).toArray();
    }

    @Override
    public double modeLogReward() {
        return logRewardAt(modeDistance);
    }

    @Override
    public void markModes(State object, BitSet found) {
        int[] toModes = distances.apply(values(object));
        IntStream.range(0, toModes.length)
                .filter(mode -> toModes[mode] <= modeDistance)
                .forEach(found::set);
    }

    private record Instance(List<int[]> modes, String distance, double scale) {}

    @Override
    public Record instance() {
        return new Instance(modes, distanceName, SCALE);
    }

    @Override
    public Optional<TaskCaption> reportCaption() {
        return Optional.of(new TaskCaption(
                "Bit sequences",
                "An object is a string of bits, and its reward grows as it nears one of several hidden modes.",
                ""));
    }

    @Override
    public TaskView.Display display() {
        return TaskView.Display.UNLISTED;
    }

    @Override
    public Optional<Function<State, DoubleSupplier>> plainReward() {
        return Optional.of(object -> {
            int[] values = values(object);
            return () -> modes.stream()
                    .mapToInt(mode -> PlainRewards.editDistance(values, mode))
                    .min()
                    .orElseThrow();
        });
    }

    @Override
    public Optional<Moves> localMoves() {
        return Optional.of(new BitsMoves(this, distances, distanceName.equals("hamming")));
    }
}
