/** The schedulers of Linux, on one run queue that all servers share. */
@NullMarked
package dev.ripen.policies.internal.linux;

import org.jspecify.annotations.NullMarked;
