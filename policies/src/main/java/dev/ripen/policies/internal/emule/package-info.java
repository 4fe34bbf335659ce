/** The upload queue of eMule, where priority is the wait times a credit. */
@NullMarked
package dev.ripen.policies.internal.emule;

import org.jspecify.annotations.NullMarked;
