package dev.ripen.traces.internal.io;

/** Keeps users' text from being run as a formula when a spreadsheet opens our CSV. */
public final class CsvFormulaEscaper {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvFormulaEscaper() {}

    /** Puts an apostrophe before text that would be a formula, or that would read back as guarded. */
    public static String guard(String text) {
        return risky(text) ? "'" + text : text;
    }

    /** The inverse of {@link #guard}. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && risky(cell) ? cell.substring(1) : cell;
    }

    private static boolean risky(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
    }
}
