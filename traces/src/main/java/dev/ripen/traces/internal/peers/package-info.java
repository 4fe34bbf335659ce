/** The peers of a file-sharing client: its credit file, and the requests that they make. */
@NullMarked
package dev.ripen.traces.internal.peers;

import org.jspecify.annotations.NullMarked;
