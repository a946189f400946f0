/** The paper's claims, and the rules that give each a verdict. */
@NullMarked
package dev.pgfn.plugin.internal.claims;

import org.jspecify.annotations.NullMarked;
