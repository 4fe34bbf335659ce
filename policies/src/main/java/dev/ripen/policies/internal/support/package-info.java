/** Base classes, capabilities and checks that several policies share. */
@NullMarked
package dev.ripen.policies.internal.support;

import org.jspecify.annotations.NullMarked;
