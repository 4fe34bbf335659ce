/** Runs, predicts and tunes scenarios from Java. Start at {@link dev.ripen.scenario.Scenario}. */
@NullMarked
package dev.ripen.scenario;

import org.jspecify.annotations.NullMarked;
