/** Queues in a row, on virtual time. */
@NullMarked
package dev.ripen.emulator.internal.tandem;

import org.jspecify.annotations.NullMarked;
