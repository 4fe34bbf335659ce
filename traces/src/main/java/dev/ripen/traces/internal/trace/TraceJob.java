package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.SortedSpool;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One job of a trace. */
record TraceJob(
        Stamp arrival,
        double service,
        int classIndex,
        @Nullable String id,
        @Nullable String owner) {
    static final SortedSpool.Codec<TraceJob> CODEC = new SortedSpool.Codec<>() {
        @Override
        public void write(TraceJob job, DataOutput out) throws IOException {
            out.writeLong(job.arrival.seconds());
            out.writeLong(job.arrival.attos());
            out.writeDouble(job.service);
            out.writeInt(job.classIndex);
            out.writeUTF(Objects.requireNonNullElse(job.id, ""));
            out.writeUTF(Objects.requireNonNullElse(job.owner, ""));
        }

        @Override
        public TraceJob read(DataInput in) throws IOException {
            return new TraceJob(
                    new Stamp(in.readLong(), in.readLong()),
                    in.readDouble(),
                    in.readInt(),
                    orNull(in.readUTF()),
                    orNull(in.readUTF()));
        }
    };

    static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
