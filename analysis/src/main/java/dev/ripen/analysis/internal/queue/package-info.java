/** A single queue as an experiment: its scenario, and the results of theory that apply to it. */
@NullMarked
package dev.ripen.analysis.internal.queue;

import org.jspecify.annotations.NullMarked;
