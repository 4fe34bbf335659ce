/** What goes into a run and what comes out, whichever engine does it. */
@NullMarked
package dev.ripen.emulator.internal.run;

import org.jspecify.annotations.NullMarked;
