/** The queues in which policies keep their waiting jobs. */
@NullMarked
package dev.ripen.policies.internal.queue;

import org.jspecify.annotations.NullMarked;
