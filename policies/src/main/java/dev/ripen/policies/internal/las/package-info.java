/** Least attained service. */
@NullMarked
package dev.ripen.policies.internal.las;

import org.jspecify.annotations.NullMarked;
