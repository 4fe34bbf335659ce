package dev.ripen.analysis.internal.metric;

import java.math.BigDecimal;

/**
 * What a user expects or wants of a metric, such as {@code wait.p99(gold) <= 150ms}.
 *
 * @param text as the user wrote it
 */
public record Target(String text, Metric metric, Relation relation, double value) {
    /**
     * The same claim in the form that is best judged and searched for. That 95% of the jobs are within a time means that the
     * 95th percentile is at most that time, and a percentile keeps changing where a share has stopped at 100%.
     */
    public Target equivalent() {
        if (metric instanceof Metric.Answered share && !share.missed() && relation == Relation.AT_LEAST) {
            // The few that are missed set the scale of a margin.
            return new Target(
                    text,
                    new Metric.Answered(share.className(), true),
                    Relation.AT_MOST,
                    BigDecimal.ONE.subtract(BigDecimal.valueOf(value)).doubleValue());
        }
        if (!(metric instanceof Metric.Basic of)
                || !of.isShare()
                || relation == Relation.EQUAL
                || value <= 0
                || (value == 1 && relation == Relation.AT_MOST)) {
            return this;
        }
        Statistic percentile = value == 1
                ? Statistic.MAX
                : Statistic.percentile(
                        BigDecimal.valueOf(value).movePointRight(2).doubleValue());
        return new Target(
                text,
                new Metric.Basic(of.quantity(), percentile, of.className(), of.among()),
                relation == Relation.AT_LEAST ? Relation.AT_MOST : Relation.AT_LEAST,
                relation == Relation.AT_LEAST
                        ? of.statistic().parameter()
                        : Math.nextUp(of.statistic().parameter()));
    }
}
