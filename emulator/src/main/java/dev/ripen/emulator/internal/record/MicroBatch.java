package dev.ripen.emulator.internal.record;

/**
 * A short stretch of consecutive departures, of all classes together. The series of cells shows how a run settled.
 *
 * @param end the time of its last departure, in seconds from the start of the run
 * @param waited the sum of the completed jobs' waits
 */
public record MicroBatch(double end, long completed, long dropped, double waited) {
    public double meanWait() {
        return completed == 0 ? 0 : waited / (double) completed;
    }

    MicroBatch plus(MicroBatch next) {
        return new MicroBatch(next.end, completed + next.completed, dropped + next.dropped, waited + next.waited);
    }
}
