/** Scenarios that are made of queues: a tandem, and a packet link. */
@NullMarked
package dev.ripen.analysis.internal.network;

import org.jspecify.annotations.NullMarked;
