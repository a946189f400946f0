/** What a user may have meant by a name. */
@NullMarked
package dev.pgfn.core.internal.spelling;

import org.jspecify.annotations.NullMarked;
