/** The entry point of the {@code ripen} command. */
@NullMarked
package dev.ripen.cli;

import org.jspecify.annotations.NullMarked;
