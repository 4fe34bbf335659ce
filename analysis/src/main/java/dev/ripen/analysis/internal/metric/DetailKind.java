package dev.ripen.analysis.internal.metric;

/** What a {@link Metric.Detail} measures. */
public enum DetailKind {
    WAIT("wait.mean"),
    RESPONSE("response.mean"),
    /** In seconds squared. */
    VARIANCE("response.variance"),
    LOSS("loss"),
    /** Completed jobs per second. */
    THROUGHPUT("throughput"),
    /** The sum of width x service, over the servers x the time until the last completion. */
    UTILISATION("utilisation"),
    /** The most unserved work, in seconds, of a class whose jobs are served whole and in order. */
    BACKLOG("backlog.max"),
    /** The share of jobs at whose size the variance of response, over size, is within Wierman's limit. */
    PREDICTABLE("predictable"),
    /** The deviation of the gaps between departures over their mean, which is 1 for a Poisson stream. */
    GAP_CV("gap.cv"),
    /** The correlation between a job's size and the gap before its departure. */
    GAP_CORRELATION("gap.correlation"),
    PACKET_LOSS("packet.loss"),
    /** The mean difference in delay between one packet of a flow and the next. */
    PACKET_JITTER("packet.jitter");

    private final String key;

    DetailKind(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    boolean isTime() {
        return this == WAIT || this == RESPONSE || this == BACKLOG || this == PACKET_JITTER;
    }
}
