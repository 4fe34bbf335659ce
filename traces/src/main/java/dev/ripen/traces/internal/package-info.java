/** Workloads: where jobs come from. Not for library users. */
@NullMarked
package dev.ripen.traces.internal;

import org.jspecify.annotations.NullMarked;
