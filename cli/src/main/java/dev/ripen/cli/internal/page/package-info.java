/** The HTML report. It is drawn in the browser from a result's JSON alone, so a saved result can be drawn again. */
@NullMarked
package dev.ripen.cli.internal.page;

import org.jspecify.annotations.NullMarked;
