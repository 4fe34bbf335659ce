/** Probability distributions of sizes and gaps: their mathematics, and how to sample them. */
@NullMarked
package dev.ripen.traces.internal.distribution;

import org.jspecify.annotations.NullMarked;
