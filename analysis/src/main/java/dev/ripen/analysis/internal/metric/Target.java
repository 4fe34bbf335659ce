package dev.ripen.analysis.internal.metric;

/**
 * What a user expects or wants of a metric, such as {@code wait.p99(gold) <= 150ms}.
 *
 * @param text as the user wrote it
 */
public record Target(String text, Metric metric, Relation relation, double value) {}
