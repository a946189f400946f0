/** Helpers that the modules share. Nothing under an internal package is public API. */
@NullMarked
package dev.pgfn.core.internal;

import org.jspecify.annotations.NullMarked;
