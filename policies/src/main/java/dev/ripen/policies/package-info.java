/** What the author of a policy implements, and how a user names one. */
@NullMarked
package dev.ripen.policies;

import org.jspecify.annotations.NullMarked;
