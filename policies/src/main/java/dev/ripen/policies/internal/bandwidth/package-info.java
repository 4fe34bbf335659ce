/** Limits on CPU time: quotas of control groups, and the budgets of deadline tasks. */
@NullMarked
package dev.ripen.policies.internal.bandwidth;

import org.jspecify.annotations.NullMarked;
