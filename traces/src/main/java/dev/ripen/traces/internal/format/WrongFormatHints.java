package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Files that are easily taken for a trace, and what to do about each. */
final class WrongFormatHints {
    private record Kind(Pattern sign, String advice) {
        Kind(String sign, String advice) {
            this(Pattern.compile(sign), advice);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("\\A\\s*+\\z", "it is empty; check the export"),
            new Kind(
                    "\\A\\x00\\x00\\x00\\x00.\\d\\.\\d++\\.\\d",
                    "it is the binary log of Gatling 3.12 or later, whose layout is private; record the server's access log instead"),
            new Kind("[\\x01-\\x08]", "it is binary; give the text that its recorder prints, or CSV"),
            new Kind(
                    "(?s)\\A\\s*+\\{.{0,2000}?\"(?:openapi/|data_parser|[sS]lurm\")",
                    "it is the output of sacct " + Remedy.JSON
                            + "; run sacct -aXP -o JobID,Submit,Start,Elapsed,State,Partition instead"),
            new Kind(
                    "(?m)^\\d\\d/\\d\\d/\\d{4} [\\d:]{8};[A-Z];",
                    "it is a PBS accounting log; convert it with grep ';E;' FILE | cut -d';' -f4- > jobs.log, and read that with "
                            + Remedy.COLUMNS + " arrival=qtime,start=start,end=end,class=queue"),
            new Kind(
                    "(?m)^\"JOB_(?:FINISH|NEW)\" \"",
                    "it is an LSF accounting log; convert it with awk '/^\"JOB_FINISH\"/ && $11 > 0 {print $8 \",\" $11 \",\" $3}' FILE > jobs.csv, and read that with "
                            + Remedy.COLUMNS + " arrival=1,start=2,end=3"),
            new Kind(
                    "(?m)^(?:[^:\\n]*+:){5}\\d++:[^:\\n]*+:-?\\d++(?::\\d++){3}:",
                    "it is a Grid Engine (SGE) accounting file; convert it with awk -F: '!/^#/ {print $9 \",\" $10 \",\" $11 \",\" $1}' FILE > jobs.csv, and read that with "
                            + Remedy.COLUMNS + " arrival=1,start=2,end=3,class=4"),
            new Kind(
                    "(?i)\\A#.*Grid Workloads? (?:Format|Archive)",
                    "it is in the Grid Workloads Format; read it with " + Remedy.COLUMNS
                            + " arrival=2,wait=3,service=4"),
            new Kind(
                    "\\AJobID(?:Raw)?[^\\w\\s|,;]",
                    "it is sacct output with a delimiter of its own; run sacct -P without --delimiter"),
            new Kind("<testResults", "it is JMeter's XML; run JMeter with -Jjmeter.save.saveservice.output_format=csv"),
            new Kind(
                    "\\A\\s*+<",
                    "it is HTML or XML; save the raw file, or give " + Remedy.FORMAT + " ftrace for a systrace page"),
            new Kind("\\Aversion https://git-lfs", "it is a Git LFS pointer; fetch the file with git lfs pull"),
            new Kind("(?m)^(?:arrivals|classes|policy):", "it is a scenario; use ripen run"),
            new Kind(
                    "\\A\\d++,\\d?,\\d++,[0-8],[^,\\n]*+,\\d,[^,\\n]*+,[^,\\n]*+\\n",
                    "it holds Google's job_events; give task_events, whose files have the same names"),
            new Kind(
                    "\\A *+JobID(?:Raw)? [^\\n|]*+\\n-----",
                    "it is sacct's padded output, which cuts values short; run sacct with -P"),
            new Kind(
                    "\\A\\d[\\w.]*+\\|[^\\n]*\\d\\dT\\d\\d:",
                    "it is sacct output with no header; run sacct -P without -n, or add the header"),
            new Kind(
                    "\\A(?:[\\d.]++\\n)?(?: *+[\\d.e+]++[ \\t]++(?:1[ \\t]++)?(?:0[\\d.e-]*+|1\\.?0*+) *+\\n){3}",
                    "it is a distribution of sizes, with no arrival times; name it in a scenario as a service of {type: empirical, file: ...}"));

    private WrongFormatHints() {}

    /** What a file that starts with these lines is, if it is one of the known kinds. */
    static Optional<String> explain(List<String> head) {
        String start = head.stream()
                .limit(50)
                .map(line -> line.substring(0, Math.min(2000, line.length())) + "\n")
                .collect(Collectors.joining());
        return KINDS.stream()
                .filter(kind -> kind.sign.matcher(start).find())
                .map(Kind::advice)
                .findFirst();
    }
}
