package dev.pgfn.plugin.internal.check;

import dev.pgfn.benchmarks.internal.process.Cores;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Times a pair of forks that are alive together and take turns of some 20 ms on one processor. A shared machine's speed
 * can halve within a second, and so both see the same one.
 */
record PairedForks(BenchmarkRunner base, BenchmarkRunner head) implements Gate.Stopwatch {
    @Override
    public Gate.Pair time(String cell, boolean headFirst) throws InterruptedException {
        try (Fork first = (headFirst ? head : base).fork(cell);
                Fork second = (headFirst ? base : head).fork(cell)) {
            Optional<Fork.Ready> firstReady = first.ready();
            Optional<Fork.Ready> secondReady = second.ready();
            if (firstReady.isEmpty() || secondReady.isEmpty()) {
                return Gate.Pair.inOrder(headFirst, alone(firstReady), alone(secondReady));
            }
            Fork.Ready one = firstReady.get();
            Fork.Ready other = secondReady.get();
            // Each virtual processor has neighbours of its own.
            Cores.pinThread(one.thread(), one.processor());
            Cores.pinThread(other.thread(), one.processor());
            Turns turns = Turns.of(
                    Math.max(one.secondsPerCall(), other.secondsPerCall()), Math.max(one.cycle(), other.cycle()));
            double firstSeconds = 0;
            double secondSeconds = 0;
            for (int turn = 0; turn < turns.count(); turn++) {
                firstSeconds += first.seconds(turns.calls());
                secondSeconds += second.seconds(turns.calls());
            }
            double calls = (double) turns.calls() * turns.count();
            return Gate.Pair.inOrder(
                    headFirst,
                    OptionalDouble.of(firstSeconds / calls / one.operationsPerCall()),
                    OptionalDouble.of(secondSeconds / calls / other.operationsPerCall()));
        }
    }

    private static OptionalDouble alone(Optional<Fork.Ready> ready) {
        return ready.stream().mapToDouble(Fork.Ready::secondsPerOperation).findFirst();
    }
}
