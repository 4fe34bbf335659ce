package dev.ripen.traces.internal.trace;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.JobTags;
import dev.ripen.traces.internal.io.ExternalSorter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One job of a trace.
 *
 * @param waited the wait that the trace recorded; NaN if it has none
 * @param sleep how long after its owner's last job it came; NaN if it follows none
 * @param wide whether it used several processors
 * @param request what it asked for. Unless the trace was read for a cluster, that is at most an estimate.
 */
record TraceJob(
        Timestamp arrival,
        double service,
        int classIndex,
        @Nullable String id,
        @Nullable String owner,
        double waited,
        double sleep,
        boolean wide,
        JobRequest request,
        CpuUse use) {
    /** The most characters in a class, an id or an owner. */
    static final int MAX_TEXT = 256;

    static final int MAX_BYTES = 160 + 15 * MAX_TEXT;

    /** The order of arrival. */
    static final Comparator<TraceJob> ORDER =
            Comparator.comparing(TraceJob::arrival).thenComparingLong(job -> job.request.number());

    private static final int HAS_ID = 1;
    private static final int HAS_OWNER = 2;
    private static final int HAS_HISTORY = 4;
    private static final int WIDE = 8;
    private static final int HAS_REQUEST = 16;
    private static final int FLAG_BITS = 5;
    private static final List<JobRequest.Limit> LIMITS = List.of(JobRequest.Limit.values());

    /** A codec for one thread. */
    static ExternalSorter.Codec<TraceJob> codec() {
        ByteBuffer bytes = ByteBuffer.allocate(MAX_BYTES);
        return new ExternalSorter.Codec<>() {
            @Override
            public void write(TraceJob job, DataOutput out) throws IOException {
                job.put(bytes.clear());
                out.writeShort(bytes.position());
                out.write(bytes.array(), 0, bytes.position());
            }

            @Override
            public TraceJob read(DataInput in) throws IOException {
                in.readFully(bytes.array(), 0, in.readShort());
                return get(bytes.clear(), true);
            }
        };
    }

    void put(ByteBuffer out) {
        boolean history = !Double.isNaN(waited) || !Double.isNaN(sleep) || use.known();
        int flags = (id == null ? 0 : HAS_ID)
                | (owner == null ? 0 : HAS_OWNER)
                | (history ? HAS_HISTORY : 0)
                | (wide ? WIDE : 0)
                | (request.equals(JobRequest.NONE) ? 0 : HAS_REQUEST);
        out.putShort((short) (classIndex << FLAG_BITS | flags));
        out.putLong(arrival.seconds()).putLong(arrival.attos()).putDouble(service);
        if (id != null) {
            putText(id, out);
        }
        if (owner != null) {
            putText(owner, out);
        }
        if (history) {
            out.putDouble(waited)
                    .putDouble(sleep)
                    .putDouble(use.time())
                    .putInt(use.cpu())
                    .put((byte) use.realTimePriority());
        }
        if ((flags & HAS_REQUEST) != 0) {
            putRequest(out);
        }
    }

    static TraceJob get(ByteBuffer in, boolean texts) {
        int flags = in.getShort();
        Timestamp arrival = new Timestamp(in.getLong(), in.getLong());
        double service = in.getDouble();
        String id = (flags & HAS_ID) == 0 ? null : getText(in, texts);
        String owner = (flags & HAS_OWNER) == 0 ? null : getText(in, texts);
        boolean history = (flags & HAS_HISTORY) != 0;
        double waited = history ? in.getDouble() : Double.NaN;
        double sleep = history ? in.getDouble() : Double.NaN;
        CpuUse use = history ? new CpuUse(in.getDouble(), in.getInt(), in.get()) : CpuUse.UNKNOWN;
        return new TraceJob(
                arrival,
                service,
                flags >> FLAG_BITS,
                id,
                owner,
                waited,
                sleep,
                (flags & WIDE) != 0,
                (flags & HAS_REQUEST) == 0 ? JobRequest.NONE : getRequest(in),
                use);
    }

    /** The same job at another time, and with another index for its class. */
    TraceJob moved(Timestamp time, int index) {
        return new TraceJob(time, service, index, id, owner, waited, sleep, wide, request, use);
    }

    /** The same job, of whose duration so much was waiting. */
    TraceJob afterWaiting(double wait) {
        return new TraceJob(arrival, service - wait, classIndex, id, owner, wait, sleep, wide, request, use);
    }

    /** The same job with another service and request. */
    TraceJob asking(double runTime, JobRequest other) {
        return new TraceJob(arrival, runTime, classIndex, id, owner, waited, sleep, wide, other, use);
    }

    /** Fills in all but the time. */
    void describe(JobSpec into) {
        into.service = service;
        into.classIndex = classIndex;
        into.label = id;
        into.owner = owner;
        into.width = request.width();
        into.estimate = request.estimate();
        into.tags = request.tags();
        use.describe(into);
    }

    /** Fills in the time since {@code first}, multiplied by {@code stretch}. */
    void time(JobSpec into, Timestamp first, double stretch) {
        Timestamp time = arrival.minus(first);
        into.setTime((double) time.seconds(), time.fraction(), stretch);
    }

    private void putRequest(ByteBuffer out) {
        JobTags tags = request.tags();
        boolean tagged = !tags.equals(JobTags.NONE);
        out.putInt(request.width()).putDouble(request.estimate()).putLong(request.number());
        out.put((byte) (tagged ? 1 : 0));
        if (tagged) {
            putText(Objects.requireNonNullElse(tags.partition(), ""), out);
            putText(Objects.requireNonNullElse(tags.qos(), ""), out);
            putText(Objects.requireNonNullElse(tags.account(), ""), out);
            out.putInt(tags.nodes()).putLong(tags.submitted()).putLong(tags.number());
        }
        out.put((byte) LIMITS.indexOf(request.limit()));
    }

    private static JobRequest getRequest(ByteBuffer in) {
        return new JobRequest(
                in.getInt(),
                in.getDouble(),
                in.getLong(),
                in.get() == 0
                        ? JobTags.NONE
                        : new JobTags(getName(in), getName(in), getName(in), in.getInt(), in.getLong(), in.getLong()),
                LIMITS.get(in.get()));
    }

    private static @Nullable String getName(ByteBuffer in) {
        String name = getText(in, true);
        return name == null || name.isEmpty() ? null : name;
    }

    private static void putText(String text, ByteBuffer out) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.putShort((short) bytes.length).put(bytes);
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private static @Nullable String getText(ByteBuffer in, boolean wanted) {
        int length = in.getShort();
        int from = in.position();
        in.position(from + length);
        return wanted ? new String(in.array(), from, length, StandardCharsets.UTF_8) : null;
    }
}
