/** The workings of {@link dev.ripen.emulator.PolicyExecutor}. */
@NullMarked
package dev.ripen.executor.internal;

import org.jspecify.annotations.NullMarked;
