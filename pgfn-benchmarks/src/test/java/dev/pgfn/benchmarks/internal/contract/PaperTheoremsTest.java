package dev.pgfn.benchmarks.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.metric.StateGraph;
import dev.pgfn.core.internal.check.TableEngine;
import dev.pgfn.core.method.Choices;
import dev.pgfn.core.method.Learner;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Model;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The results in the paper's table 1, on exact tabular flows, and through the code that trains. */
class PaperTheoremsTest {
    private static final int LENGTH = 3;
    private static final int ALPHABET = 3;
    private static final SequenceTask TASK =
            SequenceTask.of(LENGTH, ALPHABET, x -> Math.sin(1 + x[0] + 2.5 * x[1] * x[2]) + 0.4 * x[0] * x[2]);
    private static final List<int[]> ORDERS = List.of(
            new int[] {0, 1, 2},
            new int[] {0, 2, 1},
            new int[] {1, 0, 2},
            new int[] {1, 2, 0},
            new int[] {2, 0, 1},
            new int[] {2, 1, 0});
    private static final List<State> OBJECTS = StateGraph.of(TASK).orElseThrow().objects();

    /** The sum of the rewards of all objects that agree with a partial one. */
    private static double mass(Bits partial) {
        return OBJECTS.stream()
                .filter(object -> Arrays.stream(partial.indices()).allMatch(TASK.featuresOf(object)::get))
                .mapToDouble(object -> Math.exp(object.logReward()))
                .sum();
    }

    private static Bits with(Bits partial, int action) {
        Bits child = partial.copy();
        child.set(action);
        return child;
    }

    private static Bits prefix(State object, int[] order, int known) {
        Bits partial = new Bits(TASK.featureCount());
        Arrays.stream(order, 0, known)
                .forEach(position -> partial.set(position * ALPHABET + TASK.values(object)[position]));
        return partial;
    }

    /** The one flow in detailed balance under an order: p_F sums to 1 and p_B is 1, so it is its children's sum. */
    private static double flow(Bits partial, int[] order) {
        int known = partial.count();
        if (known == LENGTH) {
            return Math.exp(TASK.stateOf(Arrays.stream(partial.indices())
                            .map(action -> action % ALPHABET)
                            .toArray())
                    .logReward());
        }
        return IntStream.range(0, ALPHABET)
                .mapToDouble(value -> flow(with(partial, order[known] * ALPHABET + value), order))
                .sum();
    }

    /** Network 0 has the exact conditionals, and network 1 the exact log marginals plus an error. */
    private static Training onTables(MethodType type, ToDoubleFunction<Bits> flowError, Observer observer) {
        Map<Bits, Double> logMass = new HashMap<>();
        ToDoubleFunction<Bits> exact = partial -> logMass.computeIfAbsent(partial.copy(), key -> Math.log(mass(key)));
        TableEngine.Outputs outputs = (network, partial, action) -> network == 0
                ? exact.applyAsDouble(with(partial, action))
                : exact.applyAsDouble(partial) + flowError.applyAsDouble(partial);
        return new Training(
                TASK,
                Fixtures.settings(type, ""),
                new TableEngine(outputs, new TableEngine.Listener() {}),
                1,
                observer);
    }

    private static double meanPcLoss(ToDoubleFunction<Bits> flowError, int steps) {
        DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
        MethodType type = Fixtures.REGISTRY.method("pc");
        Fixtures.train(
                type.create(onTables(type, flowError, new Observer() {
                    @Override
                    public void descending(double loss, List<Learner> learners) {
                        losses.accept(loss);
                    }
                })),
                steps);
        return losses.getAverage();
    }

    @Test
    void theFlowThatPcLearnsIsTheBalancedFlowOfEveryOrder() {
        Model model = (Model) Fixtures.train(Fixtures.method("pc", TASK, "width=32 flowRate=1e-3"), 3000);
        Bits empty = new Bits(TASK.featureCount());
        for (int[] order : ORDERS) {
            for (int known = 1; known <= LENGTH; known++) {
                int count = known;
                List<Bits> prefixes = OBJECTS.stream()
                        .map(object -> prefix(object, order, count))
                        .distinct()
                        .toList();
                List<State> states = prefixes.stream()
                        .map(partial -> {
                            State state = TASK.initialState();
                            Arrays.stream(partial.indices()).forEach(state::apply);
                            return state;
                        })
                        .toList();
                assertThat(model.logMarginals(states))
                        .containsExactly(
                                prefixes.stream()
                                        .mapToDouble(partial -> Math.log(flow(partial, order) / flow(empty, order)))
                                        .toArray(),
                                within(0.1));
            }
        }
    }

    @Test
    void onePolicyThatIsNotToldTheOrderIsThePolicyOfEveryOrder() {
        Choices choices = onTables(Fixtures.REGISTRY.method("pc"), partial -> 0, Observer.NONE)
                .newConditionals()
                .newChoices(1);
        for (State object : OBJECTS) {
            for (int[] order : ORDERS) {
                State state = TASK.initialState();
                for (int known = 0; known < LENGTH; known++) {
                    int action = order[known] * ALPHABET + TASK.values(object)[order[known]];
                    choices.evaluate(new State[] {state}, new int[] {order[known]}, 1);
                    choices.choose(0, action);
                    assertThat(Math.exp(choices.logProbability(0)))
                            .isCloseTo(
                                    flow(prefix(object, order, known + 1), order)
                                            / flow(prefix(object, order, known), order),
                                    within(1e-6));
                    state.apply(action);
                }
            }
        }
    }

    @Test
    void aConsistentMamIsAPcGFlowNet() {
        Method mam = Fixtures.REGISTRY
                .method("mam")
                .create(onTables(Fixtures.REGISTRY.method("mam"), partial -> 0, Observer.NONE));
        mam.step();
        Map<String, Double> seen = new HashMap<>();
        mam.diagnostics(seen::put);
        assertThat(seen.get("consistency_error")).isLessThan(1e-12);
        assertThat(meanPcLoss(partial -> 0, 20)).isLessThan(1e-12);
    }

    @Test
    void theConsistencyErrorIsTheDetailedBalanceLossInExpectation() {
        ToDoubleFunction<Bits> error = partial -> partial.count() == LENGTH ? 0 : Math.cos(partial.hashCode());
        double total = mass(new Bits(TASK.featureCount()));
        double balanceLoss = 0;
        for (State object : OBJECTS) {
            for (int[] order : ORDERS) {
                for (int known = 0; known < LENGTH; known++) {
                    double residual = error.applyAsDouble(prefix(object, order, known))
                            - error.applyAsDouble(prefix(object, order, known + 1));
                    balanceLoss += Math.exp(object.logReward()) / total / ORDERS.size() * residual * residual / LENGTH;
                }
            }
        }
        assertThat(meanPcLoss(error, 2000)).isCloseTo(balanceLoss, withinPercentage(1.5));
    }
}
