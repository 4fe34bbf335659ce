/** Recorded workloads: loading a trace once, and replaying it. */
@NullMarked
package dev.ripen.traces.internal.trace;

import org.jspecify.annotations.NullMarked;
