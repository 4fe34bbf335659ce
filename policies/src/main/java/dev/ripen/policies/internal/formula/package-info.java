/** Priorities that users write as arithmetic: the language, what can be proved of a formula, and the policy. */
@NullMarked
package dev.ripen.policies.internal.formula;

import org.jspecify.annotations.NullMarked;
