/** What the stored results say: standings, times to a target, and their uncertainty. */
@NullMarked
package dev.pgfn.plugin.internal.analysis;

import org.jspecify.annotations.NullMarked;
