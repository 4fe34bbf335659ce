/** Sharing the servers among owners by their recent use. */
@NullMarked
package dev.ripen.policies.internal.share;

import org.jspecify.annotations.NullMarked;
