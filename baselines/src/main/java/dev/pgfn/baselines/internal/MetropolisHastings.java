package dev.pgfn.baselines.internal;

import dev.pgfn.core.internal.Seeds;
import dev.pgfn.core.internal.particle.Blocks;
import dev.pgfn.core.internal.random.RandomObjects;
import dev.pgfn.core.method.Chains;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.task.State;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** B chains with the particles' move, uniform proposals and no network: what the reward alone buys. */
final class MetropolisHastings implements Method {
    static final MethodType TYPE = MethodType.of("mcmc", "MCMC", MetropolisHastings::new)
            .with(Blocks.BLOCK)
            .requiring(Blocks::check)
            .withChains(settings -> new MethodType.ChainSize(settings.get(Blocks.BLOCK), 0))
            .explainedAs(
                    "It runs Metropolis-Hastings chains with uniform proposals and no network, which shows what the reward alone achieves.")
            .holding(0, 0);

    private static final int KEPT_STATES = 2048;

    private final Training training;
    private final int size;
    private final Chains chains;
    private final State[] recent;
    private long steps;
    private long nextKeptStep;
    private long kept;
    private double acceptanceRate;

    private MetropolisHastings(Training training) {
        this.training = training;
        size = training.batchSize();
        chains = new Chains(training, null, size, training.settings().get(Blocks.BLOCK));
        recent = training.newStates(Math.max(1, KEPT_STATES / size) * size);
    }

    @Override
    public void step() {
        if (steps++ == 0) {
            chains.start(Stream.generate(() -> RandomObjects.draw(training.task(), training.random()::nextInt))
                    .limit(size)
                    .toArray(State[]::new));
        }
        chains.propose(true);
        int accepted = 0;
        for (int i = 0; i < size; i++) {
            if (chains.passesMetropolis(i)) {
                chains.accept(i);
                accepted++;
            }
        }
        acceptanceRate = (double) accepted / size;

        // Neighbouring states are nearly the same, so those kept are spread over about the last 40% of the run.
        if (steps >= nextKeptStep) {
            for (int i = 0; i < size; i++) {
                recent[(int) (kept++ % recent.length)].copyFrom(chains.current(i));
            }
            nextKeptStep = steps + steps * size / (2L * recent.length);
        }
    }

    @Override
    public Sampler snapshot() {
        Task task = training.task();
        List<State> states = Arrays.stream(recent).limit(kept).map(task::copyOf).toList();
        return (count, seed, sink) -> {
            UniformRandomProvider random = Seeds.stream(seed);
            IntStream.range(0, count)
                    .forEach(i -> sink.accept(
                            states.isEmpty()
                                    ? RandomObjects.draw(task, random::nextInt)
                                    : states.get(i % states.size())));
        };
    }

    @Override
    public void diagnostics(ObjDoubleConsumer<String> report) {
        report.accept("acceptance_rate", acceptanceRate);
    }
}
