/** The Maven goals. They read properties and hand over; nothing else imports Maven. */
@NullMarked
package dev.pgfn.plugin.internal.goal;

import org.jspecify.annotations.NullMarked;
