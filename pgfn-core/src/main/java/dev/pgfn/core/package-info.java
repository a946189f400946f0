/** The entry points: training by name, and adding tasks and methods. */
@NullMarked
package dev.pgfn.core;

import org.jspecify.annotations.NullMarked;
