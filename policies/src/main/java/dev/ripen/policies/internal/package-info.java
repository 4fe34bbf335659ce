/** The registry of policies, and how one is made from its settings. Not for library users. */
@NullMarked
package dev.ripen.policies.internal;

import org.jspecify.annotations.NullMarked;
