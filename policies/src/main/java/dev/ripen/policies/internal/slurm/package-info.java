/** Slurm's multifactor priority. */
@NullMarked
package dev.ripen.policies.internal.slurm;

import org.jspecify.annotations.NullMarked;
