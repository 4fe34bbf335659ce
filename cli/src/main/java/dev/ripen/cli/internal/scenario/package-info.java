/** From a scenario's text to an experiment. */
@NullMarked
package dev.ripen.cli.internal.scenario;

import org.jspecify.annotations.NullMarked;
