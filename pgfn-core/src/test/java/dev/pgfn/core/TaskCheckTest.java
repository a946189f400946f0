package dev.pgfn.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pgfn.core.settings.InputException;
import dev.pgfn.core.task.ActionTracker;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.DescribedTask;
import dev.pgfn.core.task.Descriptions;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.SubsetTask;
import dev.pgfn.core.task.Task;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskCheckTest {
    /** Paths of four steps, each right or up, with one fault planted. */
    private record Walks(String fault) implements Task {
        @Override
        public int horizon() {
            return fault.equals("long") ? 5 : fault.equals("short") ? 3 : 4;
        }

        @Override
        public int actionCount() {
            return 2;
        }

        @Override
        public int featureCount() {
            return 10;
        }

        @Override
        public State initialState() {
            return new Point(fault);
        }
    }

    private static final class Point implements State {
        private final String fault;
        private int[] steps = new int[2];

        Point(String fault) {
            this.fault = fault;
        }

        @Override
        public void copyFrom(State other) {
            steps = fault.equals("shared") ? ((Point) other).steps : ((Point) other).steps.clone();
        }

        @Override
        public void features(Bits into) {
            into.set(fault.equals("blind") ? steps[0] + steps[1] : steps[0]);
            into.set(fault.equals("blind") ? 9 : 5 + steps[1]);
        }

        @Override
        public void legalActions(Bits into) {
            into.set(0, steps[0] + steps[1] < 4 ? 2 : 0);
        }

        @Override
        public void apply(int action) {
            steps[action]++;
        }

        @Override
        public int parentCount() {
            return Math.min(fault.equals("orphan") ? 1 : 2, Integer.signum(steps[0]) + Integer.signum(steps[1]));
        }

        @Override
        public int undo(int parent) {
            int action = steps[0] == 0 ? 1 : fault.equals("twice") ? 0 : parent;
            steps[action]--;
            return fault.equals("action") ? 1 - action : action;
        }

        @Override
        public double logReward() {
            return fault.equals("throws") ? steps[2] : Math.log(steps[0] + (fault.equals("zero") ? -1 : 1));
        }
    }

    @Test
    void soundTasksPass() {
        assertThat(List.of(new Walks(""), SubsetTask.of(40, 90, x -> x[0]), SequenceTask.of(5, 3, x -> x[4])))
                .allSatisfy(task -> assertThatCode(() -> TaskCheck.verify(task)).doesNotThrowAnyException());
    }

    @ParameterizedTest
    @CsvSource({
        "long,no action is legal",
        "short,still legal at the horizon",
        "shared,copyFrom must copy arrays",
        "blind,lead to the same features",
        "orphan,must cover every parent",
        "twice,Count each parent once",
        "action,does not lead back here",
        "zero,It must be finite",
        "throws,ArrayIndexOutOfBounds"
    })
    void aFaultIsNamed(String fault, String message) {
        assertThatThrownBy(() -> TaskCheck.verify(new Walks(fault)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** Counts up to two, and may stop. */
    private record Counter(int horizon, int parentsAfterStop) implements Task {
        @Override
        public int actionCount() {
            return 2;
        }

        @Override
        public int featureCount() {
            return 4;
        }

        @Override
        public int stopAction() {
            return 1;
        }

        @Override
        public State initialState() {
            return new Count(new int[2], parentsAfterStop);
        }
    }

    private record Count(int[] taken, int parentsAfterStop) implements State {
        @Override
        public void copyFrom(State other) {
            System.arraycopy(((Count) other).taken, 0, taken, 0, 2);
        }

        @Override
        public void features(Bits into) {
            into.setMask(0, 1L << taken[0] | 8L * taken[1]);
        }

        @Override
        public void legalActions(Bits into) {
            into.setMask(0, taken[1] > 0 ? 0 : taken[0] < 2 ? 3 : 2);
        }

        @Override
        public void apply(int action) {
            taken[action]++;
        }

        @Override
        public int parentCount() {
            return taken[1] > 0 ? parentsAfterStop : Math.min(1, taken[0]);
        }

        @Override
        public int undo(int parent) {
            int action = taken[1];
            taken[action]--;
            return action;
        }

        @Override
        public double logReward() {
            return taken[0];
        }
    }

    @Test
    void aTaskThatStopsIsHeldToItsOwnRules() {
        TaskCheck.verify(new Counter(3, 1));
        assertThatThrownBy(() -> TaskCheck.verify(new Counter(2, 1)))
                .hasMessageContaining("has not stopped at the horizon");
        assertThatThrownBy(() -> TaskCheck.verify(new Counter(3, 2))).hasMessageContaining("Count each parent once");
    }

    @Test
    void descriptionsThatDoNotFollowAnUndoAreNamed() {
        class Forgetful implements ActionTracker {
            int taken;

            @Override
            public void clear() {
                taken = 0;
            }

            @Override
            public void add(int action) {
                taken++;
            }

            @Override
            public void remove(int action) {}

            @Override
            public void copyFrom(ActionTracker other) {
                taken = ((Forgetful) other).taken;
            }
        }
        class Described extends SubsetTask implements DescribedTask {
            Described() {
                super(3, 5);
            }

            @Override
            protected double logReward(int[] elements) {
                return 0;
            }

            @Override
            public int descriptionSize() {
                return 1;
            }

            @Override
            public double logRewardSoFar(State state) {
                return 0;
            }

            @Override
            public void describe(State state, int[] actions, int count, Descriptions into) {
                IntStream.range(0, count).forEach(place -> into.set(place, 0, trackerOf(state, Forgetful::new).taken));
            }
        }
        assertThatThrownBy(() -> TaskCheck.verify(new Described()))
                .hasMessageContaining("must follow apply, undo and copyFrom");
    }
}
