/** The commands, and the options that they share. */
@NullMarked
package dev.ripen.cli.internal.command;

import org.jspecify.annotations.NullMarked;
