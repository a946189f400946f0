/** One small network that scores every action from its description. */
@NullMarked
package dev.pgfn.core.internal.shared;

import org.jspecify.annotations.NullMarked;
