/** What any kind of system offers the commands: predictions, and a run with its result. */
@NullMarked
package dev.ripen.analysis.internal.experiment;

import org.jspecify.annotations.NullMarked;
