/** The policies of a course on operating systems or on queues, beyond the baselines. */
@NullMarked
package dev.ripen.policies.internal.textbook;

import org.jspecify.annotations.NullMarked;
