/** Tasks as programs, read from the files of rt-app. */
@NullMarked
package dev.ripen.traces.internal.program;

import org.jspecify.annotations.NullMarked;
