/** Scenario text as a tree whose every value knows where it was written. */
@NullMarked
package dev.ripen.scenario.internal.config;

import org.jspecify.annotations.NullMarked;
