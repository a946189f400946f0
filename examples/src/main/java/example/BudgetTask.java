package example;

import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import dev.pgfn.core.task.TaskType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Ways to share some coins among projects, each of which gains less from every further coin. */
public record BudgetTask(int coins, int projects) implements Task {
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

    /** An action gives one coin to a project. */
    private record Shares(int coins, int[] given) implements State {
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
            given[project]--;
            return project;
        }

        @Override
        public double logReward() {
            return funded().mapToDouble(project -> (project + 1) * Math.sqrt(given[project]))
                    .sum();
        }

        private IntStream funded() {
            return IntStream.range(0, given.length).filter(project -> given[project] > 0);
        }
    }
}
