/** Finds the coefficients of a policy that meet targets, and validates them on jobs that the search never saw. */
@NullMarked
package dev.ripen.analysis.internal.tune;

import org.jspecify.annotations.NullMarked;
