/** Many peers that download from one another, in virtual time. */
@NullMarked
package dev.ripen.emulator.internal.swarm;

import org.jspecify.annotations.NullMarked;
