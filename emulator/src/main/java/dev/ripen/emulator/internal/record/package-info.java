/** Measurements of a run, in memory that does not grow with its length. */
@NullMarked
package dev.ripen.emulator.internal.record;

import org.jspecify.annotations.NullMarked;
