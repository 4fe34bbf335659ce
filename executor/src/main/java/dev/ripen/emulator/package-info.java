/** The policies as an {@link java.util.concurrent.ExecutorService}. */
@NullMarked
package dev.ripen.emulator;

import org.jspecify.annotations.NullMarked;
