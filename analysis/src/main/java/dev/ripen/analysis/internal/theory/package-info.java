/** Results of queueing theory, as pure functions. Arrays are by class; docs/explanation/theory.md lists the corrections to the papers. */
@NullMarked
package dev.ripen.analysis.internal.theory;

import org.jspecify.annotations.NullMarked;
