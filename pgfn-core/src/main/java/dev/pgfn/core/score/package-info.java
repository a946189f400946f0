/** How a task gives its own metrics and exact answers. */
@NullMarked
package dev.pgfn.core.score;

import org.jspecify.annotations.NullMarked;
