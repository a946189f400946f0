package example;

import dev.pgfn.core.score.ExactAnswers;
import dev.pgfn.core.score.Metric;
import dev.pgfn.core.score.ScoredTask;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.DescribedTask;
import dev.pgfn.core.task.Descriptions;
import dev.pgfn.core.task.ReversibleState;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.TaskType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Ways to share some coins among projects, each of which gains less from every further coin. */
public record BudgetTask(int coins, int projects) implements ScoredTask, DescribedTask {
    private static final Setting<Integer> COINS =
            Setting.integer("coins", 1, 100, "how many coins there are").orElse(8);
    private static final Setting<Integer> PROJECTS =
            Setting.integer("projects", 2, 100, "how many projects share them").orElse(4);

    static final TaskType TYPE = TaskType.of(
            "budget",
            List.of(COINS, PROJECTS),
            settings -> new BudgetTask(settings.get(COINS), settings.get(PROJECTS)));

    @Override
    public int horizon() {
        return coins;
    }

    @Override
    public int actionCount() {
        return projects;
    }

    @Override
    public int featureCount() {
        return projects * coins;
    }

    @Override
    public State initialState() {
        return new Shares(coins, new int[projects]);
    }

    @Override
    public String format(State object) {
        return Arrays.toString(((Shares) object).given());
    }

    @Override
    public List<Metric> metrics() {
        return List.of(Metric.of(
                "funded_projects",
                Metric.Kind.PROPERTY,
                Metric.Better.HIGHER,
                evaluation -> evaluation.samples().stream()
                        .mapToInt(object -> componentsOf(object).length)
                        .average()));
    }

    @Override
    public List<String> components() {
        return IntStream.rangeClosed(1, projects)
                .mapToObj(project -> "project " + project + " is funded")
                .toList();
    }

    @Override
    public int[] componentsOf(State object) {
        return ((Shares) object).funded().toArray();
    }

    /** A project is unfunded in the share of Z that the other projects make up alone. */
    @Override
    public Optional<ExactAnswers> exactAnswers() {
        double logZ = logZWithout(-1);
        double[] funded = IntStream.range(0, projects)
                .mapToDouble(project -> 1 - Math.exp(logZWithout(project) - logZ))
                .toArray();
        return Optional.of(ExactAnswers.ofLogZ(logZ)
                .withMarginals(funded)
                .withProperty("funded_projects", Arrays.stream(funded).sum()));
    }

    /** Adds the projects one by one to a table of log Z for each number of coins. */
    private double logZWithout(int leftOut) {
        double[] logZ = new double[coins + 1];
        Arrays.fill(logZ, 1, coins + 1, Double.NEGATIVE_INFINITY);
        IntStream.range(0, projects).filter(project -> project != leftOut).forEach(project -> {
            for (int total = coins; total > 0; total--) {
                for (int own = 1; own <= total; own++) {
                    logZ[total] = logAdd(logZ[total], logZ[total - own] + gain(project, own));
                }
            }
        });
        return logZ[coins];
    }

    private static double logAdd(double a, double b) {
        return b == Double.NEGATIVE_INFINITY ? a : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    private static double gain(int project, int coins) {
        return (project + 1) * Math.sqrt(coins);
    }

    // These four allow 'network: shared'.
    @Override
    public int descriptionSize() {
        return 3;
    }

    @Override
    public void describe(State state, int[] actions, int count, Descriptions into) {
        int[] given = ((Shares) state).given();
        double left = (double) actionsLeft(state) / coins;
        for (int place = 0; place < count; place++) {
            int project = actions[place];
            double further = gain(project, given[project] + 1) - gain(project, given[project]);
            into.set(place, 0, Math.log1p(into.inverseTemperature() * further));
            into.set(place, 1, (double) given[project] / coins);
            into.set(place, 2, left);
        }
    }

    @Override
    public double logRewardSoFar(State state) {
        return state.logReward();
    }

    @Override
    public int actionsLeft(State state) {
        return coins - Arrays.stream(((Shares) state).given()).sum();
    }

    /** An action gives one coin to a project. */
    private record Shares(int coins, int[] given) implements ReversibleState {
        @Override
        public void copyFrom(State other) {
            System.arraycopy(((Shares) other).given, 0, given, 0, given.length);
        }

        @Override
        public void features(Bits into) {
            for (int project = 0; project < given.length; project++) {
                into.set(project * coins, project * coins + given[project]);
            }
        }

        @Override
        public void legalActions(Bits into) {
            if (Arrays.stream(given).sum() < coins) {
                into.set(0, given.length);
            }
        }

        @Override
        public void apply(int project) {
            given[project]++;
        }

        @Override
        public int parentCount() {
            return (int) funded().count();
        }

        @Override
        public int undo(int parent) {
            int project = funded().toArray()[parent];
            undoAction(project);
            return project;
        }

        // These two allow 'backward: learned'.
        @Override
        public void parentActions(Bits into) {
            funded().forEach(into::set);
        }

        @Override
        public void undoAction(int project) {
            given[project]--;
        }

        @Override
        public double logReward() {
            return funded().mapToDouble(project -> gain(project, given[project]))
                    .sum();
        }

        private IntStream funded() {
            return IntStream.range(0, given.length).filter(project -> given[project] > 0);
        }
    }
}
