/** Figures and tables for print. */
@NullMarked
package dev.pgfn.plugin.internal.figure;

import org.jspecify.annotations.NullMarked;
