/** A grid of scenarios: reading it, running it, keeping its runs, and reporting it. */
@NullMarked
package dev.ripen.cli.internal.sweep;

import org.jspecify.annotations.NullMarked;
