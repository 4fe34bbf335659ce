/** A cluster in virtual time: jobs that hold several servers, and backfilling. */
@NullMarked
package dev.ripen.emulator.internal.cluster;

import org.jspecify.annotations.NullMarked;
