/** Priorities that depend on the class and on the time since arrival (Carra and Michiardi, 2011). */
@NullMarked
package dev.ripen.policies.internal.aging;

import org.jspecify.annotations.NullMarked;
