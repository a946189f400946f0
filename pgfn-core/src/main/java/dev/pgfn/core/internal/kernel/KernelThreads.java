package dev.pgfn.core.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares a job among a fixed number of threads, the caller among them. Jobs last microseconds, far less than an
 * executor takes to wake a thread, so helpers spin for a while before they sleep. Nothing is allocated per job.
 */
public final class KernelThreads implements AutoCloseable {
    private static final int SPINS_BEFORE_SLEEP = 400_000;

    /** Work that each member does a share of. */
    public interface Job {
        void run(int member, Kernels kernels);
    }

    private final Kernels[] kernels;
    private final Thread[] helpers;
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicInteger round = new AtomicInteger();
    private final AtomicInteger sleepers = new AtomicInteger();
    private Job job = (member, ignored) -> {};
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    public KernelThreads(int size, Supplier<Kernels> newKernels) {
        kernels = new Kernels[size];
        Arrays.setAll(kernels, member -> newKernels.get());
        helpers = new Thread[size - 1];
        for (int i = 0; i < helpers.length; i++) {
            int member = i + 1;
            helpers[i] = new Thread(() -> serve(member), "pgfn-kernels-" + member);
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    public int size() {
        return kernels.length;
    }

    /** Those of the caller, for work outside a job. */
    public Kernels ownKernels() {
        return kernels[0];
    }

    /** Where a member's share of {@code total} starts, on a multiple of {@code unit}; it ends where the next starts. */
    public int share(int member, int total, int unit) {
        return Math.min(total, Matrix.roundUp((int) ((long) total * member / size()), unit));
    }

    /** Returns when every member's share is done: side by side, or else by the caller, in order. */
    public void run(Job work, boolean sideBySide) {
        if (helpers.length == 0 || !sideBySide) {
            for (int member = 0; member < size(); member++) {
                work.run(member, kernels[0]);
            }
            return;
        }
        job = work;
        busy.set(helpers.length);
        round.incrementAndGet();
        if (sleepers.get() > 0) {
            wake();
        }
        try {
            work.run(0, kernels[0]);
        } finally {
            awaitHelpers();
        }
        if (failure != null) {
            throw new IllegalStateException("A kernel thread failed", failure);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // With fewer free cores than members, a helper needs this one.
    private void awaitHelpers() {
        for (long spins = 0; busy.get() > 0; spins++) {
            if (spins < SPINS_BEFORE_SLEEP) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
    }

    private void serve(int member) {
        for (int done = 0; awaitRoundAfter(done); done++) {
            try {
                job.run(member, kernels[member]);
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            busy.decrementAndGet();
        }
    }

    private boolean awaitRoundAfter(int done) {
        for (int spins = 0; round.get() == done && !closed; spins++) {
            if (spins < SPINS_BEFORE_SLEEP) {
                Thread.onSpinWait();
            } else {
                sleepers.incrementAndGet();
                if (round.get() == done && !closed) {
                    LockSupport.park(this);
                }
                sleepers.decrementAndGet();
            }
        }
        return !closed;
    }

    private void wake() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    @Override
    public void close() {
        closed = true;
        wake();
    }
}
