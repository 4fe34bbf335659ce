/** Rules that decide whether an arriving job may join. */
@NullMarked
package dev.ripen.policies.internal.admission;

import org.jspecify.annotations.NullMarked;
