/** Reading and writing users' files, whatever their format. */
@NullMarked
package dev.ripen.traces.internal.io;

import org.jspecify.annotations.NullMarked;
