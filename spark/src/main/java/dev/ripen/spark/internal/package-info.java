/** Runs {@code ripen sweep} on Apache Spark. */
@NullMarked
package dev.ripen.spark.internal;

import org.jspecify.annotations.NullMarked;
