package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.trace.TraceFormat;
import dev.ripen.traces.internal.trace.TraceSink;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** The Standard Workload Format of the Parallel Workloads Archive: one job a line, in 18 blank-separated fields. */
final class SwfFormat implements TraceFormat {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final int FIELDS = 18;
    private static final int JOB = 0;
    private static final int SUBMIT = 1;
    private static final int RUN_TIME = 3;
    private static final int USER = 11;
    private static final int QUEUE = 14;

    @Override
    public String name() {
        return "swf";
    }

    @Override
    public boolean recognises(List<String> head) {
        return head.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(1)
                .anyMatch(line -> line.startsWith(";") || line.matches("(-?[\\d.]+\\s+){17}.*"));
    }

    @Override
    public void read(BufferedReader text, TraceSink sink) throws IOException {
        sink.note("The class is the queue. A job takes one server for its run time, whatever processors it used.");
        long line = 0;
        for (String raw = text.readLine(); raw != null && !sink.full(); raw = text.readLine()) {
            line++;
            String content = raw.strip();
            if (!content.isEmpty() && !content.startsWith(";")) {
                readJob(line, BLANKS.split(content, -1), sink);
            }
        }
    }

    private static void readJob(long line, String[] fields, TraceSink sink) {
        if (fields.length < FIELDS) {
            throw sink.error(
                    line, "an SWF job has 18 fields, but this line has " + fields.length + "; mend or remove it");
        }
        BigDecimal submit = sink.seconds(line, "the submit time", fields[SUBMIT]);
        BigDecimal runTime = sink.seconds(line, "the run time", fields[RUN_TIME]);
        if (runTime.signum() < 0) {
            sink.skip("unknown run time");
        } else if (submit.signum() < 0) {
            sink.skip("unknown submit time");
        } else {
            String queue = fields[QUEUE].equals("-1") ? TraceSink.DEFAULT_CLASS : fields[QUEUE];
            sink.job(
                    line,
                    submit,
                    runTime.doubleValue(),
                    queue,
                    fields[JOB],
                    fields[USER].equals("-1") ? null : fields[USER]);
        }
    }
}
