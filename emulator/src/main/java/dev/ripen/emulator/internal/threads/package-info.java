/** Real threads: the dispatch core, and the engine that emulates a queue on it. */
@NullMarked
package dev.ripen.emulator.internal.threads;

import org.jspecify.annotations.NullMarked;
