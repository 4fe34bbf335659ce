/** The grammar of metrics and targets. */
@NullMarked
package dev.ripen.analysis.internal.metric;

import org.jspecify.annotations.NullMarked;
