package dev.ripen.analysis.internal.replication;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Regression;
import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.ControlSums;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.record.Quantity;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * What pooling needs of one run: its sums and histograms after the warm-up, and the errors that its batches gave.
 *
 * @param tallies by class index
 * @param errors by metric, for each mean and for each metric that was checked
 * @param groups by name, those that the run recorded besides its classes
 * @param control what pooling needs to correct the figures; it is not in the digest, whose format is older
 */
public record ReplicationStats(
        List<ClassStats> tallies, Map<String, Uncertainty> errors, Map<String, ClassStats> groups, Control control) {
    private static final int FORMAT = 1;

    /** A standard error, and the number of batches that it comes from. */
    public record Uncertainty(double error, int batches) {}

    /** The run's control variate, and by metric how its figures followed that. */
    public record Control(ControlSums sums, Map<String, Regression> regressions) {
        static final Control NONE = new Control(ControlSums.NONE, Map.of());
    }

    public static ReplicationStats of(Result result) {
        BatchMeans sample = result.sample().controlled(false);
        Set<Metric> metrics = new LinkedHashSet<>();
        List<Quantity> quantities = sample.quantities();
        for (String name : sample.classes()) {
            quantities.forEach(quantity -> metrics.add(Metric.mean(quantity, name)));
            metrics.add(new Metric.Loss(name));
        }
        Map<Metric, BatchEstimate> known = new HashMap<>();
        for (CheckOutcome check : result.checks()) {
            metrics.add(check.prediction().metric());
            if (!check.measured().corrected()) {
                known.put(check.prediction().metric(), check.measured());
            }
        }
        Map<String, Uncertainty> errors = new TreeMap<>();
        Map<String, Regression> regressions = new TreeMap<>();
        for (Metric metric : metrics) {
            BatchEstimate estimate = known.computeIfAbsent(metric, sample::estimate);
            errors.put(metric.toString(), new Uncertainty(estimate.error(), estimate.batches()));
            if (pooledWithControl(metric, result)) {
                sample.regression(metric).ifPresent(fit -> regressions.put(metric.toString(), fit));
            }
        }
        return new ReplicationStats(
                sample.classes().stream().map(sample::total).toList(),
                errors,
                sample.groupTotals(),
                new Control(sample.control(), regressions));
    }

    /** A sweep reports the means, the results of theory about them, and the user's expectations. */
    private static boolean pooledWithControl(Metric metric, Result result) {
        return metric.terms()
                        .allMatch(term -> term instanceof Metric.Basic of
                                && of.statistic().equals(Statistic.MEAN))
                || result.checks().stream()
                        .map(CheckOutcome::prediction)
                        .anyMatch(claim -> claim.kind() == Prediction.Kind.EXPECTATION
                                && claim.metric().equals(metric));
    }

    public ReplicationStats withControl(Control other) {
        return new ReplicationStats(tallies, errors, groups, other);
    }

    /** The digest in a form that loses nothing, and that every later release reads. */
    public byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
            out.writeInt(FORMAT);
            out.writeInt(tallies.size());
            for (ClassStats tally : tallies) {
                write(tally, out);
            }
            out.writeInt(errors.size());
            for (Map.Entry<String, Uncertainty> entry : errors.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeDouble(entry.getValue().error());
                out.writeInt(entry.getValue().batches());
            }
            // These come last, and only if there are any, so that digests without them stay as they were.
            if (!groups.isEmpty() || tallies.stream().anyMatch(tally -> tally.abandoned() > 0)) {
                for (ClassStats tally : tallies) {
                    out.writeLong(tally.abandoned());
                }
            }
            for (Map.Entry<String, ClassStats> group : groups.entrySet()) {
                out.writeUTF(group.getKey());
                write(group.getValue(), out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The inverse of {@link #encode}. It throws if the bytes are damaged. */
    public static ReplicationStats decode(byte[] bytes) throws IOException {
        // Unpacking to the end verifies the checksum before any length is believed.
        byte[] plain;
        try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            plain = packed.readAllBytes();
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain));
        if (in.readInt() != FORMAT) {
            throw new IOException("the digest has an unknown format");
        }
        List<ClassStats> tallies = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tallies.add(readTally(in));
        }
        Map<String, Uncertainty> errors = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            errors.put(in.readUTF(), new Uncertainty(in.readDouble(), in.readInt()));
        }
        for (int i = 0; i < tallies.size() && in.available() > 0; i++) {
            tallies.set(i, tallies.get(i).withAbandoned(in.readLong()));
        }
        Map<String, ClassStats> groups = new TreeMap<>();
        while (in.available() > 0) {
            groups.put(in.readUTF(), readTally(in));
        }
        return new ReplicationStats(tallies, errors, groups, Control.NONE);
    }

    private static void write(ClassStats tally, DataOutput out) throws IOException {
        out.writeLong(tally.dropped());
        out.writeDouble(tally.work());
        out.writeDouble(tally.weightedWait());
        write(tally.waits(), out);
        write(tally.responses(), out);
        write(tally.slowdowns(), out);
    }

    private static ClassStats readTally(DataInputStream in) throws IOException {
        return new ClassStats(in.readLong(), in.readDouble(), in.readDouble(), read(in), read(in), read(in), 0);
    }

    private static void write(HistogramSnapshot readings, DataOutput out) throws IOException {
        out.writeLong(readings.count());
        out.writeDouble(readings.sum());
        out.writeDouble(readings.max());
        out.writeDouble(readings.unit());
        byte[] encoded = readings.encoded();
        out.writeInt(encoded.length);
        out.write(encoded);
    }

    private static HistogramSnapshot read(DataInputStream in) throws IOException {
        return HistogramSnapshot.decode(
                in.readLong(), in.readDouble(), in.readDouble(), in.readDouble(), in.readNBytes(in.readInt()));
    }
}
