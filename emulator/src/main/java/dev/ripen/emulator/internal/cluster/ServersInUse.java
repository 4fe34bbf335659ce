package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** How many servers are busy, on average, in each of some periods of equal length from time 0. One thread fills it. */
public final class ServersInUse implements Consumer<JobRecord> {
    private static final int MOST_PERIODS = 256;

    private final int servers;
    private final double[] busy = new double[MOST_PERIODS];
    private double period;
    private double latest;

    /** Periods start at about {@code shortest} seconds, and double as the run goes on. */
    public ServersInUse(int servers, double shortest) {
        this.servers = servers;
        period = Math.scalb(1.0, Math.getExponent(shortest));
    }

    @Override
    public void accept(JobRecord job) {
        if (Double.isNaN(job.start)) {
            return;
        }
        if (job.status == JobRecord.Status.COMPLETED) {
            latest = Math.max(latest, job.origin + job.finish);
        }
        while (latest >= MOST_PERIODS * period) {
            widen();
        }
        double from = job.origin + job.start;
        double to = job.status == JobRecord.Status.COMPLETED ? job.origin + job.finish : latest;
        for (int i = (int) (from / period); i * period < to; i++) {
            busy[i] += job.width * (Math.min(to, (i + 1) * period) - Math.max(from, i * period));
        }
    }

    public int servers() {
        return servers;
    }

    /** The length of a period, in seconds. */
    public double period() {
        return period;
    }

    /** Lengthens the periods until they are those of another series that began with the same. */
    public void alignWith(ServersInUse other) {
        while (period < other.period) {
            widen();
        }
    }

    /** The mean for each period. That of the last is over the part before the last job ended. */
    public List<Double> means() {
        return IntStream.range(0, (int) Math.ceil(latest / period))
                .mapToObj(i -> busy[i] / Math.min(period, latest - i * period))
                .toList();
    }

    private void widen() {
        for (int i = 0; i < MOST_PERIODS; i++) {
            busy[i] = 2 * i < MOST_PERIODS ? busy[2 * i] + busy[2 * i + 1] : 0;
        }
        period *= 2;
    }
}
