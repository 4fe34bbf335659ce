/** From measurements to estimates with honest intervals. */
@NullMarked
package dev.ripen.analysis.internal.stats;

import org.jspecify.annotations.NullMarked;
