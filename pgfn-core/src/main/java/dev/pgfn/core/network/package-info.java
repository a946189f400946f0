/** What an engine provides: outputs for a batch of states, and updates from the gradients at them. */
@NullMarked
package dev.pgfn.core.network;

import org.jspecify.annotations.NullMarked;
