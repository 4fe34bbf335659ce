/** One reader per trace format. */
@NullMarked
package dev.ripen.traces.internal.format;

import org.jspecify.annotations.NullMarked;
