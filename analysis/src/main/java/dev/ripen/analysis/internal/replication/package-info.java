/** Many runs at once: spreading them over the cores, and pooling replications. */
@NullMarked
package dev.ripen.analysis.internal.replication;

import org.jspecify.annotations.NullMarked;
