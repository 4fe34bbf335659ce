package dev.ripen.emulator.internal.run;

import dev.ripen.emulator.internal.client.ClientReport;
import dev.ripen.emulator.internal.record.Measurements;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a run gave.
 *
 * @param elapsed the engine's wall time, in seconds
 * @param quantum the length of the policy's turns, if it took any
 * @param partial whether the run was interrupted
 * @param timing how well real threads kept time; null in virtual time
 * @param clients what became of the requests of each class that has clients
 */
public record RunOutput(
        Counts jobs,
        Measurements measurements,
        double elapsed,
        OptionalDouble quantum,
        boolean partial,
        @Nullable TimingReport timing,
        List<ClientReport> clients) {
    /** Where the jobs went. The counts are taken separately, and must add up. */
    public record Counts(long offered, long completed, long dropped, long unfinished) {
        public Counts {
            if (offered != completed + dropped + unfinished) {
                throw new IllegalStateException("jobs went astray: " + offered + " were offered, but " + completed
                        + " completed, " + dropped + " were dropped and " + unfinished + " are unfinished");
            }
        }
    }
}
