package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.function.Consumer;

/** A listener to departures that can also take completed jobs many at a time, as the fast loop gives them. */
public interface BlockListener extends Consumer<JobRecord> {
    /** The first {@code rows} jobs of the table have completed, in that order. The table is lent for this call only. */
    void completed(JobTable jobs, int rows);
}
