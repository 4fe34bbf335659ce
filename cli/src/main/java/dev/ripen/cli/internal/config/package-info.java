/** Scenario text as a tree whose every value knows where it was written. */
@NullMarked
package dev.ripen.cli.internal.config;

import org.jspecify.annotations.NullMarked;
