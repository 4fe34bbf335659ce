/** Proves from the order of events, never from their timing, that a host and its policy behaved. */
@NullMarked
package dev.ripen.emulator.internal.audit;

import org.jspecify.annotations.NullMarked;
