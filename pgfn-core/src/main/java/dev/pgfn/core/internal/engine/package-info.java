/** Finds an engine by its name. */
@NullMarked
package dev.pgfn.core.internal.engine;

import org.jspecify.annotations.NullMarked;
