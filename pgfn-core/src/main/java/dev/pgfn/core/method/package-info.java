/** Ways of training, the parts that they are made of, and the model that they leave. */
@NullMarked
package dev.pgfn.core.method;

import org.jspecify.annotations.NullMarked;
