package dev.pgfn.benchmarks.internal.race;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The workers that wait for another seed of their entrant, which then needs no start and no warm-up. */
final class IdleWorkers implements AutoCloseable {
    private static final int MEGABYTES_BESIDE_A_HEAP = 200;

    private record Idle(Pending last, List<String> pinning, WorkerProcess worker) {}

    private final List<Idle> idle = new ArrayList<>();
    private final long mostMegabytes;
    private boolean closed;

    IdleWorkers(long mostMegabytes) {
        this.mostMegabytes = mostMegabytes;
    }

    /** Half of the memory that the running workers cannot claim. In a container, that is of the container's. */
    static long spareMegabytes(WorkerJvm jvm, int jobs) {
        return ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system
                ? ((system.getTotalMemorySize() >> 20) - (long) jobs * (jvm.heapMegabytes() + MEGABYTES_BESIDE_A_HEAP))
                        / 2
                : 0;
    }

    /** Hands over a worker that has served this run's entrant on these cores. */
    synchronized Optional<WorkerProcess> take(Pending run, List<String> pinning) {
        closeIf(each -> !each.worker().isIdle());
        Optional<Idle> found = idle.stream()
                .filter(each ->
                        each.last().sharesWorkerWith(run) && each.pinning().equals(pinning))
                .findFirst();
        found.ifPresent(idle::remove);
        return found.map(Idle::worker);
    }

    /** Keeps a worker if there is room, and ends all those whose entrants have no run to come. */
    synchronized void offer(WorkerProcess worker, Pending last, List<String> pinning, Collection<Pending> toCome) {
        Predicate<Pending> needed = run -> toCome.stream().anyMatch(run::sharesWorkerWith);
        closeIf(each -> !needed.test(each.last()));
        long held =
                idle.stream().mapToLong(each -> each.worker().idleMegabytes()).sum();
        // Entrants take turns, so making room would evict the very worker that is needed next.
        if (!closed && worker.isIdle() && held + worker.idleMegabytes() <= mostMegabytes && needed.test(last)) {
            idle.add(new Idle(last, pinning, worker));
        } else {
            worker.close();
        }
    }

    private void closeIf(Predicate<Idle> done) {
        for (Idle each : idle.stream().filter(done).toList()) {
            idle.remove(each);
            each.worker().close();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        closeIf(each -> true);
    }
}
