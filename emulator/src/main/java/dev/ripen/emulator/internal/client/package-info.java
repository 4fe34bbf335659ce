/** Clients that give up on a request and try again. */
@NullMarked
package dev.ripen.emulator.internal.client;

import org.jspecify.annotations.NullMarked;
