/** What every host uses to carry out the decisions of a policy. */
@NullMarked
package dev.ripen.policies.internal.dispatch;

import org.jspecify.annotations.NullMarked;
