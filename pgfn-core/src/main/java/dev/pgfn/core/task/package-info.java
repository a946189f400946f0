/** What is to be sampled: states, actions and rewards. */
@NullMarked
package dev.pgfn.core.task;

import org.jspecify.annotations.NullMarked;
