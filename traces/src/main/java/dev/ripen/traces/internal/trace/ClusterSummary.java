package dev.ripen.traces.internal.trace;

import java.util.List;
import java.util.OptionalInt;

/**
 * What a trace that was read for a cluster holds, once it is cleaned.
 *
 * @param servers the number that the user or the file gave; empty if neither did
 * @param work the sum of width x service
 * @param cut the number of jobs whose run time was cut to their estimate
 * @param clairvoyant whether the estimates are the true run times
 * @param partitions those that the jobs name; none if they name none
 */
public record ClusterSummary(
        OptionalInt servers,
        int widest,
        double work,
        long cut,
        boolean clairvoyant,
        List<String> partitions,
        List<String> qos) {}
