/** Entrants and rewards that are programs in any language, and the protocol that they speak. */
@NullMarked
package dev.pgfn.benchmarks.internal.program;

import org.jspecify.annotations.NullMarked;
