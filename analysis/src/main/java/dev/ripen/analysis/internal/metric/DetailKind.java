package dev.ripen.analysis.internal.metric;

/** What a {@link Metric.Detail} measures. */
public enum DetailKind {
    WAIT("wait.mean", Unit.SECONDS),
    RESPONSE("response.mean", Unit.SECONDS),
    VARIANCE("response.variance", Unit.SECONDS_SQUARED),
    LOSS("loss", Unit.SHARE),
    /** Of completed jobs. */
    THROUGHPUT("throughput", Unit.PER_SECOND),
    /** The sum of width x service, over the servers x the time until the last completion. */
    UTILISATION("utilisation", Unit.SHARE),
    /** The most unserved work of a class whose jobs are served whole and in order. */
    BACKLOG("backlog.max", Unit.SECONDS),
    /** The share of jobs at whose size the variance of response, over size, is within Wierman's limit. */
    PREDICTABLE("predictable", Unit.SHARE),
    /** The deviation of the gaps between departures over their mean, which is 1 for a Poisson stream. */
    GAP_CV("gap.cv", Unit.NUMBER),
    /** The correlation between a job's size and the gap before its departure. */
    GAP_CORRELATION("gap.correlation", Unit.NUMBER),
    PACKET_LOSS("packet.loss", Unit.SHARE),
    /** The mean difference in delay between one packet of a flow and the next. */
    PACKET_JITTER("packet.jitter", Unit.SECONDS);

    private final String key;
    private final Unit unit;

    DetailKind(String key, Unit unit) {
        this.key = key;
        this.unit = unit;
    }

    public String key() {
        return key;
    }

    public Unit unit() {
        return unit;
    }
}
