/** The tasks and methods on a classpath. */
@NullMarked
package dev.pgfn.core.internal.registry;

import org.jspecify.annotations.NullMarked;
