/** A grid of scenarios: reading it, running it, keeping its runs, and reporting it. */
@NullMarked
package dev.ripen.scenario.internal.sweep;

import org.jspecify.annotations.NullMarked;
