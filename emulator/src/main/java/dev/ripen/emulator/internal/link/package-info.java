/** A bottleneck link that carries the packets of TCP flows and UDP streams, on virtual time. */
@NullMarked
package dev.ripen.emulator.internal.link;

import org.jspecify.annotations.NullMarked;
