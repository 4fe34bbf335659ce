/** The workings of {@link dev.ripen.emulator.PolicyExecutor}. */
@NullMarked
package dev.ripen.emulator.internal.executor;

import org.jspecify.annotations.NullMarked;
