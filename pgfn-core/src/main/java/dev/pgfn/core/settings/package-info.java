/** Named, checked settings, and the error that bad input raises. */
@NullMarked
package dev.pgfn.core.settings;

import org.jspecify.annotations.NullMarked;
