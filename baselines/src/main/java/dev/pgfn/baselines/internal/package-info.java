/** The rival methods, each made of the core's parts. */
@NullMarked
package dev.pgfn.baselines.internal;

import org.jspecify.annotations.NullMarked;
