/** Writes files and tables without harming what the user has. */
@NullMarked
package dev.pgfn.plugin.internal.output;

import org.jspecify.annotations.NullMarked;
