package dev.pgfn.benchmarks.internal.task.selection;

/** log N(y | 0, ν² X_F X_F' + η² I). */
interface Likelihood {
    /** For the variables whose value is 1. */
    double of(int[] included);
}
