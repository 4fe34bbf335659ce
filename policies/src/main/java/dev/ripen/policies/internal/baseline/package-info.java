/** The policies that others are measured against. */
@NullMarked
package dev.ripen.policies.internal.baseline;

import org.jspecify.annotations.NullMarked;
