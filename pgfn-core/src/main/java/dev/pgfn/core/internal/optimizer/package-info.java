/** Muon and Adam on the vector engine's matrices. */
@NullMarked
package dev.pgfn.core.internal.optimizer;

import org.jspecify.annotations.NullMarked;
