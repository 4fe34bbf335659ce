/** The virtual engine: the same policies and jobs on event-driven, virtual time. */
@NullMarked
package dev.ripen.emulator.internal.virtual;

import org.jspecify.annotations.NullMarked;
