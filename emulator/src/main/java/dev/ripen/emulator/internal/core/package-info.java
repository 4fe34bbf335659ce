/** What every host shares: jobs, and the single-threaded bookkeeping round a policy. Not for library users. */
@NullMarked
package dev.ripen.emulator.internal.core;

import org.jspecify.annotations.NullMarked;
