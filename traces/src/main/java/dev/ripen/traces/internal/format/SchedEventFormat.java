package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.LineParser;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of ftrace, trace-cmd, systrace and perf script. They differ in how a line starts, which cannot be trusted
 * anyway: the tasks are taken from the event's payload, in its kernel, raw or compact spelling.
 */
final class SchedEventFormat implements TraceFormat {
    static final TraceFormat PERF = new SchedEventFormat(
            "perf-script", // Samples of other events, with their call stacks, may fill the top of the file.
            "\\d: ++PERF_RECORD_SWITCH|\\d: ++(?:\\d++ ++)?sched:sched_\\w++[:/]|^.{1,32}? \\d++(?:/\\d++)? ++(?:\\[\\d++\\] ++)?\\d++\\.\\d{6,9}: ++\\d++ ++[a-z][\\w/=,.-]*+:");
    static final TraceFormat FTRACE = new SchedEventFormat(
            "ftrace",
            "^# tracer:|^cpus=\\d|BEGIN TRACE|Android System Trace|-\\d++ ++(?:\\([- \\d]++\\) ++)?\\[\\d++\\] [^:]{1,40}+: ++\\w++:");

    private static final String NAME = "(.{0,64}?)";
    private static final String PID = "(\\d{1,9})";
    private static final String PRIO = "(-?\\d{1,4})";
    private static final String COMPACT = NAME + ":" + PID + " \\[" + PRIO + "\\]";
    private static final Pattern EVENT = Pattern.compile(
            "(?<![\\d.])(\\d++(?:\\.\\d++)?): ++(?:\\d++ ++)?(?:sched:)?sched_(switch|wakeup_new|wakeup|waking)(?:/[^/ ]*+/)?(?::?[ukhpP]{1,4})?: *+");
    private static final Pattern TIME = Pattern.compile("(?:[0-8]\\d{9}|\\d{1,9})\\.\\d{1,9}");
    private static final Pattern CPU = Pattern.compile("\\[(\\d{1,5})\\][^\\[]*+$");
    private static final List<Pattern> SWITCHES = List.of(
            Pattern.compile("prev_comm=" + NAME + " prev_pid=" + PID + " prev_prio=" + PRIO
                    + " prev_state=(\\S++) (?:==> )?next_comm=" + NAME + " next_pid=" + PID + " next_prio=" + PRIO),
            Pattern.compile(COMPACT + " (\\S++) ==> " + COMPACT));
    private static final List<Pattern> WAKES =
            List.of(Pattern.compile("comm=" + NAME + " pid=" + PID + " prio=" + PRIO), Pattern.compile(COMPACT));
    private static final Pattern SWITCH_RECORD = Pattern.compile(
            "\\s*+" + NAME
                    + " ++(?:-?\\d++/)?(-?\\d{1,9}) ++(?:\\[(-?\\d{1,5})\\] ++)?(\\d{1,10}\\.\\d{1,9}): ++PERF_RECORD_SWITCH(?:_CPU_WIDE)? ++(IN|OUT)( preempt)?\\b");
    private static final Pattern LOST = Pattern.compile("CPU:(\\d{1,5}) \\[(?:LOST|\\d*+ ?EVENTS DROPPED).*");

    /** The bits of a raw state that mean sleeping, stopped or dead. Which higher bit means preempted varies. */
    private static final long BLOCKED = 0xff;

    private final String name;
    private final Pattern sign;

    private SchedEventFormat(String name, String sign) {
        this.name = name;
        this.sign = Pattern.compile(sign);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean recognises(List<String> head) {
        return head.stream().anyMatch(line -> sign.matcher(line).find());
    }

    @Override
    public void read(PeekableLineReader file, TraceBuilder sink) throws IOException {
        boolean json = file.head().stream().limit(1).anyMatch(line -> line.startsWith("{"));
        PeekableLineReader text = json ? new PeekableLineReader(new SystemTraceText(file), "systemTraceEvents") : file;
        BurstAssembler bursts = new BurstAssembler(sink);
        // A recording that has both kinds of event shows each switch twice.
        boolean tracepoints = text.head().stream().anyMatch(line -> line.contains("sched_switch"));
        // The viewer in a systrace page has lines of any length.
        boolean page =
                text.head().stream().limit(5).anyMatch(line -> line.startsWith("<!") || line.startsWith("<html"));
        LineParser.run(text, sink, page, line -> {
            Matcher lost = LOST.matcher(line);
            if (lost.matches()) {
                bursts.gap(Integer.parseInt(lost.group(1)));
            } else if (line.contains("PERF_RECORD_SWITCH") && !tracepoints) {
                readRecord(line, bursts);
            } else if (!line.startsWith("# ") && line.contains("sched_")) {
                Matcher event = EVENT.matcher(line);
                // An event has a name, a CPU and flags before it; further in, it is quoted by another.
                if (event.find() && !line.substring(0, event.start()).contains("tracing_mark_write")) {
                    readEvent(line, event, bursts);
                }
            }
        });
        bursts.finish();
    }

    private static void readEvent(String line, Matcher event, BurstAssembler bursts) {
        if (!TIME.matcher(event.group(1)).matches()) {
            throw MalformedRowException.value(
                    "the time", event.group(1), "which is not in seconds; record with the local or mono clock");
        }
        long time = KernelTask.nanos(event.group(1), 9);
        String payload = line.substring(event.end());
        if (!event.group(2).equals("switch")) {
            bursts.wake(time, task(parse(WAKES, payload), 1));
            return;
        }
        Matcher fields = parse(SWITCHES, payload);
        Matcher cpuField = CPU.matcher(line).region(0, event.start());
        // A name such as a[1] is no CPU, whose bracket follows a blank.
        int cpu = cpuField.find() && (cpuField.start() == 0 || line.charAt(cpuField.start() - 1) == ' ')
                ? Integer.parseInt(cpuField.group(1))
                : BurstAssembler.NO_CPU;
        bursts.leave(time, cpu, task(fields, 1), runnable(fields.group(4)));
        bursts.enter(time, cpu, task(fields, 5));
    }

    /** A line of perf script --show-switch-events. It has no priority, and the CPU may be -1. */
    private static void readRecord(String line, BurstAssembler bursts) {
        Matcher fields = SWITCH_RECORD.matcher(line);
        if (!fields.lookingAt()) {
            throw MalformedRowException.value(
                    "the switch", line.strip(), "which lacks a task, a time, or IN or OUT; mend it");
        }
        KernelTask task = new KernelTask(
                fields.group(1).strip(), Math.max(0, Integer.parseInt(fields.group(2))), KernelTask.USUAL_PRIORITY);
        int cpu = fields.group(3) == null
                ? BurstAssembler.NO_CPU
                : Math.max(BurstAssembler.NO_CPU, Integer.parseInt(fields.group(3)));
        long time = KernelTask.nanos(fields.group(4), 9);
        if (fields.group(5).equals("IN")) {
            bursts.enter(time, cpu, task);
        } else {
            bursts.leave(time, cpu, task, fields.group(6) != null);
        }
    }

    private static Matcher parse(List<Pattern> spellings, String payload) {
        return spellings.stream()
                .map(spelling -> spelling.matcher(payload))
                .filter(Matcher::lookingAt)
                .findFirst()
                .orElseThrow(() -> MalformedRowException.value(
                        "the event", payload, "which lacks a task's name, pid or priority; mend it"));
    }

    private static KernelTask task(Matcher fields, int group) {
        return new KernelTask(
                fields.group(group).strip(),
                Integer.parseInt(fields.group(group + 1)),
                Integer.parseInt(fields.group(group + 2)));
    }

    private static boolean runnable(String state) {
        return state.matches("\\d{1,9}|0x\\p{XDigit}{1,8}")
                ? ((state.startsWith("0x") ? Long.decode(state) : Long.parseLong(state)) & BLOCKED) == 0
                : state.equals("R") || state.equals("R+");
    }
}
