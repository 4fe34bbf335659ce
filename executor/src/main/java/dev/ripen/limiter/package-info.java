/** Permits that are granted in the order that a policy gives. */
@NullMarked
package dev.ripen.limiter;

import org.jspecify.annotations.NullMarked;
