/** Writes the page and the tables, from stored results alone. */
@NullMarked
package dev.pgfn.plugin.internal.report;

import org.jspecify.annotations.NullMarked;
