/** Generated workloads. */
@NullMarked
package dev.ripen.traces.internal.synthetic;

import org.jspecify.annotations.NullMarked;
