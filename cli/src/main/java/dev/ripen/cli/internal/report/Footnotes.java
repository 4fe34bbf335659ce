package dev.ripen.cli.internal.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Remarks that a table refers to by number. Each is given once, below it. */
final class Footnotes {
    private final List<String> remarks = new ArrayList<>();

    /** The mark that refers to a remark. */
    public String mark(String remark) {
        if (!remarks.contains(remark)) {
            remarks.add(remark);
        }
        return "[" + (remarks.indexOf(remark) + 1) + "]";
    }

    public void print(PrintWriter out) {
        remarks.forEach(remark -> Formats.paragraph(out, mark(remark) + " " + remark));
    }
}
