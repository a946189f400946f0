/** Reads DNA alignments in FASTA, PHYLIP and NEXUS. */
@NullMarked
package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import org.jspecify.annotations.NullMarked;
