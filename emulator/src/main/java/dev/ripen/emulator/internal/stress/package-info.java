/** Hammers the threaded core with a policy, under audit. */
@NullMarked
package dev.ripen.emulator.internal.stress;

import org.jspecify.annotations.NullMarked;
