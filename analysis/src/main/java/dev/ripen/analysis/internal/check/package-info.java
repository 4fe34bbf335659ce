/** Predictions, and the verdicts that measurements pass on them. */
@NullMarked
package dev.ripen.analysis.internal.check;

import org.jspecify.annotations.NullMarked;
