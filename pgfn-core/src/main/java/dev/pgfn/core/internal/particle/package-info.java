/** The paper's methods: Particle GFlowNets and their relatives. */
@NullMarked
package dev.pgfn.core.internal.particle;

import org.jspecify.annotations.NullMarked;
