package dev.ripen.emulator.internal.record;

import java.util.Set;

/** Records the jobs of one class. A job costs two stores; the rest is done for many at once, in tight loops. */
final class ClassRecorder {
    private static final int BATCH = 256;
    private static final double SLOWDOWN_UNIT = 0x1p-11;

    private final double[] batchServices = new double[BATCH];
    private final double[] batchWaits = new double[BATCH];
    private int batched;

    private final HistogramRecorder waits;
    private final HistogramRecorder responses;
    private final HistogramRecorder slowdowns;
    private long dropped;
    private long abandoned;
    private double work;
    private double weightedWait;

    ClassRecorder(double timeUnit, Set<Quantity> histograms) {
        waits = new HistogramRecorder(timeUnit, histograms.contains(Quantity.WAIT));
        responses = new HistogramRecorder(timeUnit, histograms.contains(Quantity.RESPONSE));
        slowdowns = new HistogramRecorder(SLOWDOWN_UNIT, histograms.contains(Quantity.SLOWDOWN));
    }

    void completed(double service, double wait) {
        batchServices[batched] = service;
        batchWaits[batched] = wait;
        if (++batched == BATCH) {
            flush();
        }
    }

    void dropped(boolean timedOut) {
        dropped++;
        abandoned += timedOut ? 1 : 0;
    }

    /** Returns what was recorded, and starts afresh. */
    ClassStats take() {
        flush();
        ClassStats tally = new ClassStats(
                dropped, work, weightedWait, waits.take(), responses.take(), slowdowns.take(), abandoned);
        dropped = 0;
        abandoned = 0;
        work = 0;
        weightedWait = 0;
        return tally;
    }

    /** Once the waits are recorded, the two arrays are reused for the responses and the slowdowns. */
    private void flush() {
        waits.record(batchWaits, batched);
        double services = 0;
        double weighted = 0;
        int sized = 0;
        for (int i = 0; i < batched; i++) {
            double service = batchServices[i];
            double wait = batchWaits[i];
            services += service;
            weighted += service * wait;
            batchWaits[i] = wait + service;
            if (service > 0) {
                batchServices[sized++] = 1 + wait / service;
            }
        }
        work += services;
        weightedWait += weighted;
        responses.record(batchWaits, batched);
        slowdowns.record(batchServices, sized);
        batched = 0;
    }
}
