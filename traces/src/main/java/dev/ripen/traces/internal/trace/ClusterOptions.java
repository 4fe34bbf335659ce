package dev.ripen.traces.internal.trace;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * How a trace is read for a cluster, on which jobs keep their widths and estimates.
 *
 * @param servers wider jobs are left out; empty to take the number from the file, if it has one
 * @param needsEstimates whether the scheduler plans by estimates, so that a file with none cannot be used as it is
 * @param missingEstimate the estimate of a job that has none; empty to leave such jobs out
 * @param clairvoyant whether every job's estimate is its true run time
 * @param partitionLimits by partition, the estimate of a job that has none. It serves if there is no {@code missingEstimate}.
 */
public record ClusterOptions(
        OptionalInt servers,
        boolean needsEstimates,
        OptionalDouble missingEstimate,
        boolean clairvoyant,
        Map<String, Double> partitionLimits) {}
