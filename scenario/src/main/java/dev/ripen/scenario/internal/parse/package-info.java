/** From a scenario's text to an experiment. */
@NullMarked
package dev.ripen.scenario.internal.parse;

import org.jspecify.annotations.NullMarked;
