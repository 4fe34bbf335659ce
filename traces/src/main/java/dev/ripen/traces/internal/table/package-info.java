/** What the tabular formats share: rows, headers, and times as people write them. */
@NullMarked
package dev.ripen.traces.internal.table;

import org.jspecify.annotations.NullMarked;
