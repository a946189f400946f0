/** Measures time per step, and says whether it has got worse. */
@NullMarked
package dev.pgfn.plugin.internal.check;

import org.jspecify.annotations.NullMarked;
