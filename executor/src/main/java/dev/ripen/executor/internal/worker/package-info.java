/** Worker threads that share one dispatcher. The executor and the threaded engine both stand on this. */
@NullMarked
package dev.ripen.executor.internal.worker;

import org.jspecify.annotations.NullMarked;
