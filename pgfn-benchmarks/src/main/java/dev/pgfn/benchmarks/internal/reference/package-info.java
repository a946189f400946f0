/** Works out what runs are scored against: a target's log Z, marginals and samples, and what chance alone achieves. */
@NullMarked
package dev.pgfn.benchmarks.internal.reference;

import org.jspecify.annotations.NullMarked;
