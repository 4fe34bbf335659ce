package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.JobTable;
import java.util.function.ObjIntConsumer;

/** The servers of the fast loop. One thread calls them. */
interface BlockServers {
    /** Plays whole instants until at least so many jobs are done, or none is left. Returns the number of rows filled. */
    int serve(JobTable done, int wanted);

    /** The number of jobs that have arrived. */
    long offered();

    /** Hands over every job that is still present, as a row of a table that is lent for the call. */
    void drain(ObjIntConsumer<JobTable> sink);
}
