/** What is planned and what is stored: the versioned formats, and the folder that holds them. */
@NullMarked
package dev.pgfn.benchmarks.internal.result;

import org.jspecify.annotations.NullMarked;
