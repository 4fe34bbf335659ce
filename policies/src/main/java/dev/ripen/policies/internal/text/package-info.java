/** Values as users write them. */
@NullMarked
package dev.ripen.policies.internal.text;

import org.jspecify.annotations.NullMarked;
