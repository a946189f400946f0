/** Rooted binary trees over the taxa of a DNA alignment, rewarded for parsimony. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.phylo;

import org.jspecify.annotations.NullMarked;
