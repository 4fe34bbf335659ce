/** Runs and tunes a scenario, for the library and the commands alike. */
@NullMarked
package dev.ripen.scenario.internal.run;

import org.jspecify.annotations.NullMarked;
