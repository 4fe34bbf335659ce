/** Experiments on peers: one client's upload queue, and a whole swarm. */
@NullMarked
package dev.ripen.analysis.internal.swarm;

import org.jspecify.annotations.NullMarked;
