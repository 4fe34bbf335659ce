/** The pieces that policies are built from. */
@NullMarked
package dev.ripen.policies.internal.parts;

import org.jspecify.annotations.NullMarked;
